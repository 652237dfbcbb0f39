<!-- @component Undoes or redoes one operation, or several as one, with whatever is in their way. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Operation } from '$lib/contract/operation';
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ReversalPreview from '$lib/shared/operations/ReversalPreview.svelte';
	import { undoRequest, undoVerb } from '$lib/shared/operations/undo';
	import Button from '$lib/ui/Button.svelte';
	import { blockersOf } from './blockers';
	import Blockers from './Blockers.svelte';
	import ChangeList from './ChangeList.svelte';
	import { undoCaveats, undoWording } from './undo-wording';

	interface Props {
		operations: Operation[];
		onclose: () => void;
		ondone?: (operation: Operation) => void;
		/** Stands under the list of operations. */
		note?: Snippet;
	}

	let { operations, note, ...dialog }: Props = $props();

	let included = $state.raw<Operation[]>([]);
	const all = $derived([...operations, ...included]);
	const { verb, title, description } = $derived(undoWording(operations));
	const submitLabel = $derived.by(() => {
		if (all.length === 1) return verb;
		return verb === 'Redo' ? 'Undo and redo' : `Undo ${counted(all.length, 'change')}`;
	});
</script>

<OperationDialog
	{title}
	{description}
	{submitLabel}
	request={undoRequest(all)}
	claim={(failure) => blockersOf(failure, all).length > 0}
	{...dialog}
>
	{#snippet children({ failure })}
		{@const blockers = blockersOf(failure, all)}
		<ChangeList label="Chosen changes" {operations} />
		{#each undoCaveats(operations) as caveat (caveat)}<p class="text-muted">{caveat}</p>{/each}
		{@render note?.()}
		{#if included.length > 0}
			<!-- It takes the focus from the button that added to it, which has gone. -->
			{#key included}
				<div tabindex="-1" class="outline-none" {@attach (section) => section.focus()}>
					<div class="mb-1 flex items-center justify-between">
						<h3 class="font-semibold">
							{included.some((one) => undoVerb(one) === 'Redo') ? 'Also reversed' : 'Also undone'}
						</h3>
						<Button variant="ghost" size="sm" onclick={() => (included = [])}>Leave out</Button>
					</div>
					<ChangeList label="Included changes" operations={included} />
				</div>
			{/key}
		{/if}
		{#if failure && blockers.length > 0}
			<Blockers {failure} {blockers} oninclude={(more) => (included = [...more, ...included])} />
		{/if}
	{/snippet}
	{#snippet preview(effect)}<ReversalPreview {effect} />{/snippet}
</OperationDialog>
