<!-- @component One page of history. `--inset` sets the rows' side margins. -->
<script lang="ts">
	import type { CreateQueryResult } from '@tanstack/svelte-query';
	import type { ComponentProps, Snippet } from 'svelte';
	import type { Page } from '$lib/contract/envelope';
	import type { Operation } from '$lib/contract/operation';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Pagination from '$lib/ui/Pagination.svelte';
	import HistoryRow from './HistoryRow.svelte';
	import UndoDialog from './UndoDialog.svelte';

	interface Props {
		operations: CreateQueryResult<Page<Operation>>;
		/** What the History page adds to each row. */
		row?: Pick<ComponentProps<typeof HistoryRow>, 'selection' | 'onenter' | 'onrewind'>;
		onpage: ComponentProps<typeof Pagination>['onchange'];
		empty: Snippet;
	}

	let { operations, row, onpage, empty }: Props = $props();

	let undoing = $state<Operation>();
</script>

{#if operations.data?.page.total_records === 0}
	{@render empty()}
{:else if operations.data}
	<ol aria-label="History" aria-busy={operations.isPlaceholderData}>
		{#each operations.data.data as operation (operation.id)}
			<HistoryRow {operation} {...row} onundo={() => (undoing = operation)} />
		{/each}
	</ol>
	<div class="px-(--inset)">
		<Pagination label="Pages of history" page={operations.data.page} onchange={onpage} />
	</div>
{:else}
	<NotLoaded what="The history" query={operations} />
{/if}

{#if undoing}<UndoDialog operations={[undoing]} onclose={() => (undoing = undefined)} />{/if}
