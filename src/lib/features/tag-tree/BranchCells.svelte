<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { counted } from '$lib/contract/wording';
	import { withParams } from '$lib/shared/api/client';
	import { tagHref } from '$lib/shared/navigation/links';
	import ColourDot from '$lib/shared/tags/ColourDot.svelte';
	import type { TreeRow } from '$lib/shared/tags/forest';
	import { describeGroup } from '$lib/shared/tags/groups';
	import Badge from '$lib/ui/Badge.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';

	let { row, tabindex, onfold }: { row: TreeRow; tabindex: number; onfold: () => void } = $props();

	const { tag, level, childCount, isOpen } = $derived(row);
	// The count takes in archived items, so the list must too.
	const itemsHref = $derived(
		withParams('/aoh/items', { tag: tag.text, include_children: true, include_archived: true })
	);
</script>

<div
	role="rowheader"
	class="-ml-1.5 flex min-w-0 flex-1 items-center gap-1.5 overflow-hidden"
	style:padding-left="min({(level - 1) * 1.25}rem, {Math.min(level - 1, 10) * 3}%)"
>
	{#if childCount > 0}
		<IconButton
			label="{isOpen ? 'Collapse' : 'Expand'} {tag.text}"
			icon={ChevronRight}
			size="icon-sm"
			tabindex={-1}
			data-repeatable
			class={['-mr-1', isOpen && 'rotate-90']}
			onclick={onfold}
		/>
	{:else}
		<span class="w-5 shrink-0"></span>
	{/if}
	<a
		href={tagHref(tag.id)}
		dir="auto"
		title={tag.text}
		tabindex="-1"
		draggable="false"
		class={[
			'min-w-6 truncate leading-6 hover:underline',
			tag.group ? 'font-semibold' : childCount > 0 && 'font-medium'
		]}
	>
		{tag.text}
	</a>
	<ColourDot name={tag.text} />
	{#if tag.group}
		<Badge tone="accent">Group</Badge>
		<span class="min-w-0 flex-1 truncate text-xs text-muted" title={describeGroup(tag.group)}>
			{describeGroup(tag.group)}
		</span>
	{:else if childCount > 0 && !isOpen}
		<span class="shrink-0 text-xs text-muted max-sm:hidden">
			{counted(childCount, 'child', 'children')}
		</span>
	{/if}
</div>
<div role="gridcell" class="flex shrink-0 text-muted tabular-nums">
	{#if tag.branch_items}
		<a
			href={itemsHref}
			{tabindex}
			draggable="false"
			class="rounded-xs leading-6 hover:text-ink hover:underline"
		>
			{counted(tag.branch_items, 'item')}
		</a>
	{:else}
		0 items
	{/if}
</div>
