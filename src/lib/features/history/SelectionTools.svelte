<script lang="ts">
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import type { Operation } from '$lib/contract/operation';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import type { Action } from '$lib/ui/action';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import type { HistorySelection } from './selection.svelte';
	import UndoDialog from './UndoDialog.svelte';

	let { selection }: { selection: HistorySelection } = $props();

	let undoing = $state.raw<Operation[]>();

	function open(): void {
		undoing = selection.rows.toSorted((a, b) => b.created_at.localeCompare(a.created_at));
	}

	const clear = (): void => selection.clear();
	const actions: Action[] = $derived(
		selection.rows.some(({ is_undone }) => !is_undone)
			? [{ label: 'Undo selected', icon: Undo2, keys: 'u', run: open }]
			: []
	);
	offerActions(() => [...actions, { label: 'Clear the selection', keys: 'c', run: clear }]);
</script>

<SelectionBar count={selection.rows.length} {actions} whyNone="Already undone" onclear={clear} />
{#if undoing}
	<UndoDialog operations={undoing} onclose={() => (undoing = undefined)} ondone={clear} />
{/if}
