<!-- @component Keeps in sight the selected tags that a search or a page turn has hidden. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import type { TagPicks } from './list-state';

	const MOST_CHIPS = 12;

	let { selection, shown }: { selection: TagPicks; shown: Tag[] } = $props();

	const hidden = $derived(selection.rows.filter((tag) => !shown.some(({ id }) => id === tag.id)));
</script>

{#if !selection.filter && hidden.length > 0}
	<div
		role="group"
		aria-label="Also selected"
		class="gutter flex shrink-0 flex-wrap items-center gap-1 border-b py-2 text-xs text-muted"
	>
		<span class="mr-1">Also selected</span>
		{#each hidden.slice(0, MOST_CHIPS) as tag (tag.id)}
			<Chip text={tag.text} tone="accent" onremove={() => selection.set([tag], false)} />
		{/each}
		{#if hidden.length > MOST_CHIPS}and {formatNumber(hidden.length - MOST_CHIPS)} more{/if}
	</div>
{/if}
