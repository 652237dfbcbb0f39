<script lang="ts">
	import type { Operation } from '$lib/contract/operation';
	import { may } from '$lib/shared/account/account';
	import { investigationHref, proposalHref } from '$lib/shared/navigation/links';
	import { undoVerb } from '$lib/shared/operations/undo';
	import SourceLink from '$lib/shared/sources/SourceLink.svelte';
	import Copyable from '$lib/ui/Copyable.svelte';
	import { formatMoment } from '$lib/ui/format';
	import { howToTakeBack } from '../sources/wording';
	import OperationLink from './OperationLink.svelte';

	let { operation }: { operation: Operation } = $props();

	const unexplained = $derived(
		operation.kind === 'sync_tags' ? 'The TAG service does not say who or why' : 'No reason given'
	);

	const pushedTo = $derived(operation.kind === 'push_source' && operation.result?.source);
</script>

<dl
	class="grid grid-cols-[6.5rem_1fr] items-baseline gap-x-3 gap-y-2 wrap-anywhere [&>dt]:text-muted"
>
	<dt>Who</dt>
	<dd>{operation.created_by_name}</dd>
	<dt>When</dt>
	<dd><time datetime={operation.created_at}>{formatMoment(operation.created_at)}</time></dd>
	<dt>Why</dt>
	<dd class={['whitespace-pre-line', !operation.reason && 'text-muted']}>
		{operation.reason || unexplained}
	</dd>
	{#if operation.result?.proposal}
		{@const { id, title, created_by_name } = operation.result.proposal}
		<dt>Proposal</dt>
		<dd><a class="link" href={proposalHref(id)}><bdi>{title}</bdi></a>, by {created_by_name}</dd>
	{/if}
	{#if operation.result?.source}
		<dt>Source</dt>
		<dd><SourceLink source={operation.result.source} /></dd>
	{/if}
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
	<dt>Correlation ID</dt>
	<dd class="max-sm:col-span-full max-sm:-mt-2">
		<Copyable label="Copy correlation ID" text={operation.correlation_id} />
		{#if may('support')}<a class="link" href={investigationHref(operation.correlation_id)}>
				Trace
			</a>{/if}
	</dd>
</dl>
