<!-- @component A tag's name with its invisible characters marked, for telling twins apart. -->
<script lang="ts">
	import { invisibleIn } from '$lib/contract/invisible';

	let { text }: { text: string } = $props();

	const found = $derived(invisibleIn(text));

	function endOf(place: number): number {
		const invisible = found[place];
		return invisible ? invisible.at + invisible.character.length : 0;
	}
</script>

{#each found as { at, code }, place (at)}{text.slice(endOf(place - 1), at)}<span
		title="An invisible character"
		class="mx-0.5 rounded-sm bg-warning-soft px-1 align-middle font-mono text-[0.625rem] font-normal whitespace-nowrap text-warning"
	>
		{code}
	</span>{/each}{text.slice(endOf(found.length - 1))}
