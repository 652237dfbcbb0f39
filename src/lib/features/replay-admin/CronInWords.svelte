<script lang="ts">
	let { expression }: { expression: string } = $props();

	const library = import('cronstrue');

	function inWords(cronstrue: Awaited<typeof library>['default']): string {
		try {
			const words = cronstrue.toString(expression, { use24HourTimeFormat: true, verbose: true });
			return `${words}, by MSR’s clock`;
		} catch {
			return 'This is not a valid schedule.';
		}
	}
</script>

<p role="status" class="min-h-5">{#await library then loaded}{inWords(loaded.default)}{/await}</p>
