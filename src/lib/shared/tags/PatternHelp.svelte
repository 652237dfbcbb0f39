<!-- @component What the commonest marks of a regular expression mean. -->
<script lang="ts">
	let { id }: { id?: string } = $props();

	const MARKS = [
		['^', 'start'],
		['$', 'end'],
		['.', 'any character'],
		['\\d', 'a digit'],
		['+', 'one or more'],
		['a|b', 'a or b']
	];
</script>

<p {id} class="flex flex-wrap gap-x-3 gap-y-1 text-xs text-muted">
	{#each MARKS as [mark, meaning] (mark)}
		<span><code class="rounded-xs bg-subtle px-1 font-mono text-ink">{mark}</code> {meaning}</span>
	{/each}
</p>
