<script lang="ts">
	import Merge from '@lucide/svelte/icons/merge';
	import type { Operation } from '$lib/contract/operation';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { onlyProposes } from '$lib/shared/proposals/offer';
	import { queryClient } from '$lib/shared/query-client';
	import type { Action } from '$lib/ui/action';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import { Selection } from '$lib/ui/selection.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import SelectionHeader from '$lib/ui/SelectionHeader.svelte';
	import { duplicateFilter } from './filter-state';
	import GroupRow from './GroupRow.svelte';
	import { asListed, type ListedGroup } from './groups';
	import MergeGroupsDialog from './MergeGroupsDialog.svelte';
	import NoDuplicates from './NoDuplicates.svelte';
	import { groupPageQuery, groupsOptions } from './queries';
	import type { Queue } from './queue.svelte';

	let { queue }: { queue: Queue } = $props();

	const list = groupPageQuery(() => ({ ...duplicateFilter.params, page: urlState.pageNumber }));
	const isOpen = (group: ListedGroup): boolean => !queue.isDecided(group, group.askedAt);
	const rows = $derived(
		list.data ? asListed(list.data.data, list.data.askedAt).filter(isOpen) : []
	);
	const total = $derived(list.data?.page.total_records ?? 0);
	const selection = new Selection<ListedGroup>(() => rows);
	/** A selected group is let go when it is decided, or when one of its tags is merged away. */
	const selected = $derived(selection.rows.filter(isOpen));
	const selectedHere = $derived(rows.filter((row) => selection.has(row)).length);
	const cursor = new RowCursor(() => rows);
	let merging = $state.raw<ListedGroup[]>();

	function selectAllMatching(): void {
		queryClient.fetchQuery(groupsOptions(duplicateFilter.params)).then(
			(all) => selection.set(asListed(all.rows, all.askedAt), true),
			// The query client has shown the failure.
			() => {}
		);
	}

	function finish(operation: Operation, goneIds: string[]): void {
		queue.remember(operation, goneIds);
		selection.clear();
	}

	const merge: Action = $derived({
		label: onlyProposes() ? 'Propose merging' : 'Merge selected',
		icon: Merge,
		keys: 'm',
		disabled: selected.length === 0,
		run: () => (merging = selected)
	});
	offerActions(() => [
		merge,
		{ label: 'Select all that match', disabled: total === 0, run: selectAllMatching },
		...cursor.moves('group'),
		cursor.onRow({ label: 'Select this group', keys: 'x' }, (row) => selection.toggle(row, false))
	]);
</script>

{#if !list.data}
	<NotLoaded what="The duplicates" query={list} rows={12} />
{:else if total === 0}
	<NoDuplicates />
{:else}
	<div class={[selected.length > 0 && 'pb-24']}>
		<SelectionHeader
			rows={rows.length}
			selected={selectedHere}
			elsewhere={selected.length - selectedHere}
			onchange={(isSelected) => selection.set(rows, isSelected)}
			matching={selectedHere === rows.length &&
				selected.length < total &&
				total > rows.length &&
				total}
			onselectall={selectAllMatching}
		/>
		<ul aria-label="Duplicates" aria-busy={list.isPlaceholderData} bind:this={cursor.list}>
			{#each rows as group (group.id)}
				<GroupRow {group} {queue} {selection} onfocusin={() => cursor.enter(group)} />
			{/each}
		</ul>
		<UrlPagination label="Pages of duplicates" page={list.data.page} />
	</div>
{/if}

<SelectionBar count={selected.length} actions={[merge]} onclear={() => selection.clear()} />

{#if merging}
	<MergeGroupsDialog
		title="Merge the selected groups"
		description="The tag after each arrow is kept."
		groups={merging}
		onclose={() => (merging = undefined)}
		ondone={finish}
		onproposed={(groups, proposalId) => {
			queue.setAside(groups, proposalId);
			selection.clear();
		}}
	/>
{/if}
