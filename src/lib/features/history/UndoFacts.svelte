<!-- @component The rows of an operation's facts that link it to its undo, and to what it undid. -->
<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import { undoVerb } from '$lib/shared/operations/undo';
	import { howToTakeBack } from '../sources/wording';
	import OperationLink from './OperationLink.svelte';

	let { operation }: { operation: Operation } = $props();

	const pushedTo = $derived(operation.kind === 'push_source' && operation.result?.source);
</script>

{#if operation.undoes}
	<dt>Reverses</dt>
	<dd><OperationLink id={operation.undoes} /></dd>
{/if}
{#if operation.undone_by}
	<dt>{undoVerb(operation) === 'Redo' ? 'Reversed by' : 'Undone by'}</dt>
	<dd>
		<OperationLink id={operation.undone_by} />
		{#if !operation.is_undone}<p class="text-muted">
				It was redone later, so it applies again.
			</p>{/if}
	</dd>
{/if}
{#if operation.status === 'done' && operation.undo_role === null}
	<dt>Undo</dt>
	<dd>{pushedTo ? howToTakeBack(pushedTo) : 'This change cannot be undone'}</dd>
{/if}
