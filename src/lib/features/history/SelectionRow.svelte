<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { formatNumber } from '$lib/ui/format';
	import PageCheckbox from '$lib/ui/PageCheckbox.svelte';
	import { isFiltered } from './filters';
	import { isSelectable, type HistorySelection } from './selection.svelte';

	interface Props {
		selection: HistorySelection;
		shown: Operation[];
		total: number;
		/** The rows and the total are still those of the last filter. */
		isLoading: boolean;
	}

	let { selection, shown, total, isLoading }: Props = $props();

	const selectable = $derived(shown.filter(isSelectable));
	const here = $derived(selectable.filter((operation) => selection.has(operation)).length);
	const elsewhere = $derived(selection.rows.length - here);
	const hasAll = $derived(selection.leftOut !== undefined && here === selectable.length);
	// Without a filter it would be the whole history, which is not to be one click away.
	const offersAll = $derived(
		!isLoading && !hasAll && (isFiltered() || (here > 0 && total > shown.length))
	);

	const selectAll = (): Promise<void> => selection.selectAllMatching();
	offerActions(() => [{ label: 'Select all that match', keys: 'a', run: selectAll }]);
</script>

<div
	class="gutter sticky top-0 z-10 flex min-h-11 shrink-0 flex-wrap items-center gap-x-4 border-b bg-surface py-1.5"
>
	<PageCheckbox
		selected={here}
		rows={selectable.length}
		onchange={(isOn) => selection.set(selectable, isOn)}
	/>
	{#if selection.isCollecting}
		<span class="text-muted">Selecting…</span>
	{:else if offersAll}
		<button type="button" class="link leading-6" onclick={selectAll}>
			{total === 1 ? 'Select the one that matches' : `Select all ${formatNumber(total)} that match`}
		</button>
	{/if}
	{#if elsewhere > 0}
		<span class="text-muted">{formatNumber(elsewhere)} selected elsewhere</span>
	{/if}
	<span role="status" class="text-warning">{selection.leftOut}</span>
</div>
