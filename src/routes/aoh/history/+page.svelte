<script lang="ts">
	import History from '@lucide/svelte/icons/history';
	import SearchX from '@lucide/svelte/icons/search-x';
	import { clearFilters, filterParams, isFiltered } from '$lib/features/history/filters';
	import HistoryFilters from '$lib/features/history/HistoryFilters.svelte';
	import OperationList from '$lib/features/history/OperationList.svelte';
	import { may } from '$lib/shared/account/account';
	import ExportMenu from '$lib/shared/export/ExportMenu.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';

	let list: HTMLElement;

	function turnTo(page: number): void {
		void urlState.set({ page: page > 1 ? page : null });
		list.closest('main')?.scrollTo(0, 0);
	}
</script>

<PageHeader title="History"><ExportMenu what="history" filter={filterParams()} /></PageHeader>
<HistoryFilters />

<div bind:this={list} class="flex grow flex-col [--inset:--spacing(4)] md:[--inset:--spacing(6)]">
	<OperationList
		params={{ ...filterParams(), page: urlState.pageNumber, size: 50 }}
		onpage={turnTo}
	>
		{#snippet empty()}
			{#if isFiltered()}
				<EmptyState
					icon={SearchX}
					title="No changes match"
					description="Nothing in the history fits all of these filters."
				>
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
