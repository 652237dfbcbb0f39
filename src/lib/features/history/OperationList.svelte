<!-- @component One page of history. `--inset` sets the rows' side margins. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Operation } from '$lib/contract/operation';
	import type { Params } from '$lib/shared/api/client';
	import { operationsQuery } from '$lib/shared/operations/queries';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Pagination from '$lib/ui/Pagination.svelte';
	import HistoryRow from './HistoryRow.svelte';
	import UndoDialog from './UndoDialog.svelte';

	let {
		params,
		onpage,
		empty
	}: { params: Params; onpage: (number: number) => void; empty: Snippet } = $props();

	const operations = operationsQuery(() => params);
	let undoing = $state<Operation>();
</script>

{#if operations.data?.page.total_records === 0}
	{@render empty()}
{:else if operations.data}
	<ol aria-label="History" aria-busy={operations.isPlaceholderData}>
		{#each operations.data.data as operation (operation.id)}
			<HistoryRow {operation} onundo={() => (undoing = operation)} />
		{/each}
	</ol>
	<div class="px-(--inset)">
		<Pagination label="Pages of history" page={operations.data.page} onchange={onpage} />
	</div>
{:else}
	<NotLoaded what="The history" query={operations} />
{/if}

{#if undoing}<UndoDialog operation={undoing} onclose={() => (undoing = undefined)} />{/if}
