<script lang="ts">
	import History from '@lucide/svelte/icons/history';
	import type { Operation } from '$lib/contract/operation';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import ExportMenu from '$lib/shared/export/ExportMenu.svelte';
	import { turnToPage, urlState } from '$lib/shared/navigation/url-state';
	import { operationsQuery } from '$lib/shared/operations/queries';
	import Button from '$lib/ui/Button.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import EntryRewindDialog from './EntryRewindDialog.svelte';
	import { clearFilters, filterParams, isFiltered } from './filters';
	import HistoryFilters from './HistoryFilters.svelte';
	import OperationList from './OperationList.svelte';
	import { HistorySelection, isSelectable } from './selection.svelte';
	import SelectionRow from './SelectionRow.svelte';
	import SelectionTools from './SelectionTools.svelte';

	const operations = operationsQuery(() => ({
		...filterParams(),
		page: urlState.pageNumber,
		size: 50
	}));
	const shown = $derived(operations.data?.data ?? []);
	const selection = new HistorySelection(() => shown);
	const cursor = new RowCursor(() => shown);
	let rewinding = $state<Operation>();

	offerActions(() => [
		...cursor.moves('change'),
		cursor.onRow(
			{ label: 'Select this change', keys: 'x', role: 'editor' },
			(operation) => isSelectable(operation) && selection.toggle(operation, false)
		)
	]);
</script>

<PageHeader title="History"><ExportMenu what="history" filter={filterParams()} /></PageHeader>
<HistoryFilters />

<div
	bind:this={cursor.list}
	class={[
		'flex shrink-0 grow flex-col [--inset:--spacing(4)] md:[--inset:--spacing(6)]',
		selection.rows.length > 0 && 'pb-20'
	]}
>
	{#if operations.data && shown.length > 0 && may('editor')}
		<SelectionRow
			{selection}
			{shown}
			total={operations.data.page.total_records}
			isLoading={operations.isPlaceholderData}
		/>
	{/if}
	<OperationList
		{operations}
		row={{
			selection: may('editor') ? selection : undefined,
			onenter: (operation) => cursor.enter(operation),
			onrewind: (operation) => (rewinding = operation)
		}}
		onpage={turnToPage}
	>
		{#snippet empty()}
			{#if isFiltered()}
				<EmptyState title="No changes match" description="Try removing a filter.">
					<Button onclick={clearFilters}>Clear filters</Button>
				</EmptyState>
			{:else}
				<EmptyState
					icon={History}
					title="No changes yet"
					description="Every import, merge and edit is recorded here, with who made it and why, and can be undone."
				>
					{#if may('editor')}<Button variant="primary" href="/aoh/import">
							Import a file
						</Button>{/if}
				</EmptyState>
			{/if}
		{/snippet}
	</OperationList>
</div>

{#if selection.rows.length > 0}<SelectionTools {selection} />{/if}
{#if rewinding}<EntryRewindDialog
		operation={rewinding}
		onclose={() => (rewinding = undefined)}
	/>{/if}
