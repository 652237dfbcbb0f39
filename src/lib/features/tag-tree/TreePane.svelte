<script lang="ts">
	import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
	import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
	import ListTree from '@lucide/svelte/icons/list-tree';
	import type { HTMLAttributes } from 'svelte/elements';
	import { counted, quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { urlState } from '$lib/shared/navigation/url-state';
	import type { TreeRow } from '$lib/shared/tags/forest';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import IconButton from '$lib/ui/IconButton.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import BranchCells from './BranchCells.svelte';
	import DropZone from './DropZone.svelte';
	import type { Organiser } from './organiser.svelte';
	import PaneHeading from './PaneHeading.svelte';
	import TagGrid from './TagGrid.svelte';

	let { organiser }: { organiser: Organiser } = $props();

	const { branches, dragged } = $derived(organiser);
	const { query, rows, size, search, found } = $derived(branches);

	function rowAttributes(at: number): HTMLAttributes<HTMLElement> {
		const { level, position, siblingCount, childCount, isOpen } = rows[at] as TreeRow;
		return {
			'aria-level': level,
			'aria-posinset': position,
			'aria-setsize': siblingCount,
			'aria-expanded': childCount > 0 ? isOpen : undefined
		};
	}

	function keys(at: number): Record<string, () => unknown> {
		const { tag, isOpen, childCount } = rows[at] as TreeRow;
		const parentAt = (): number => branches.tags.findIndex(({ id }) => id === tag.parent_id);
		return {
			ArrowRight: () =>
				isOpen ? branches.goTo(at + 1) : childCount > 0 && branches.setOpen([tag], true),
			ArrowLeft: () =>
				isOpen ? branches.setOpen([tag], false) : tag.parent_id && branches.goTo(parentAt())
		};
	}
</script>

{#snippet newParent()}
	{#if dragged}<DropZone
			label="Drop here to name a new parent"
			action={organiser.move(dragged)}
		/>{/if}
{/snippet}

<div class="relative shrink-0 border-b pb-2.5">
	<PaneHeading title="In the tree" tally={size > 0 && !found && counted(size, 'tag')}>
		{#if found?.length && may('editor')}
			<button type="button" class="link leading-6" onclick={() => branches.selectAll()}>
				Select {found.length > 1
					? `all ${formatNumber(found.length)} that match`
					: 'the one that matches'}
			</button>
		{/if}
		<IconButton
			label="Expand all"
			icon={ChevronsUpDown}
			disabled={size === 0}
			onclick={() => branches.setAllOpen(true)}
		/>
		<IconButton
			label="Collapse all"
			icon={ChevronsDownUp}
			disabled={size === 0}
			onclick={() => branches.setAllOpen(false)}
		/>
	</PaneHeading>
	<div class="gutter">
		<SearchField
			label="Search the tree"
			class="w-full"
			value={search}
			onsearch={(text) => urlState.set({ query: text }, { replace: true })}
		/>
	</div>
	{#if size > 0}{@render newParent()}{/if}
</div>

{#if rows.length > 0}
	<TagGrid
		role="treegrid"
		aria-label="Tree"
		{organiser}
		side={branches}
		rowRem={2}
		{rowAttributes}
		{keys}
		onlinger={(tag) => branches.setOpen([tag], true)}
		onpointerdown={() => branches.remember()}
		onfocusin={() => branches.rememberSoon()}
	>
		{#snippet cells({ at, tabindex })}
			{@const row = rows[at] as TreeRow}
			<BranchCells {row} {tabindex} onfold={() => branches.setOpen([row.tag], !row.isOpen)} />
		{/snippet}
	</TagGrid>
{:else if !query.data}
	<NotLoaded what="The tree" {query} />
{:else if size > 0}
	<EmptyState title="No tag in the tree matches {quoted(search)}">
		<Button href={urlState.href({ query: null })}>Clear the search</Button>
	</EmptyState>
{:else}
	<EmptyState
		icon={ListTree}
		title="No tag has a parent yet"
		description={may('administrator')
			? 'Select unplaced tags and click Set parent, or drag one tag onto another.'
			: 'Tags appear here once an administrator has placed them.'}
	/>
	{@render newParent()}
{/if}
