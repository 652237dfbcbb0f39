<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import SelectionHeader from '$lib/ui/SelectionHeader.svelte';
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
	const hasAll = $derived(selection.leftOut !== undefined && here === selectable.length);
	// Without a filter it would be the whole history, which is not to be one click away.
	const offersAll = $derived(
		!isLoading && !hasAll && (isFiltered() || (here > 0 && total > shown.length))
	);

	const selectAll = (): Promise<void> => selection.selectAllMatching();
	offerActions(() => [{ label: 'Select all that match', keys: 'a', run: selectAll }]);
</script>

<SelectionHeader
	rows={selectable.length}
	selected={here}
	elsewhere={selection.rows.length - here}
	onchange={(isOn) => selection.set(selectable, isOn)}
	matching={offersAll && !selection.isCollecting && total}
	onselectall={selectAll}
>
	{#if selection.isCollecting}<span class="text-muted">Selecting…</span>{/if}
	<span role="status" class="text-warning">{selection.leftOut}</span>
</SelectionHeader>
