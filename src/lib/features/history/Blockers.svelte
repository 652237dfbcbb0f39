<!-- @component Names what stands in the way of an undo, and offers to undo that as well. -->
<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { Failure } from '$lib/contract/envelope';
	import { isUnfinished, type Operation } from '$lib/contract/operation';
	import type { OperationRef } from '$lib/contract/operation-ref';
	import { counted } from '$lib/contract/wording';
	import { api } from '$lib/shared/api/client';
	import { canUndo, undoHindrance } from '$lib/shared/operations/undo';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import ChangeList from './ChangeList.svelte';

	interface Props {
		failure: Failure;
		blockers: OperationRef[];
		oninclude: (operations: Operation[]) => void;
	}

	let { failure, blockers, oninclude }: Props = $props();

	// A refusal does not say who may undo the operations that it names.
	const details = createQuery(() => ({
		queryKey: ['operations', 'blockers', blockers.map(({ id }) => id)],
		queryFn: ({ signal }) =>
			Promise.all(
				blockers.map(({ id }) => api('GET /api/operations/{id}', { path: { id }, signal }))
			)
	}));

	const isOne = $derived(blockers.length === 1);
	const them = $derived(isOne ? 'it' : 'them');
</script>

<div role="alert">
	<Notice tone="warning">
		<p class="font-medium">
			{#if failure.errorCode === 'UNDO_BLOCKED'}
				{isOne ? 'A later change is' : `${counted(blockers.length, 'later change')} are`} in the way.
			{:else}
				{failure.userMessage}
			{/if}
		</p>
		<ChangeList label="In the way" operations={blockers} isLinked />
		{#if details.data?.every(canUndo)}
			{@const operations = details.data}
			<Button size="sm" class="mt-1 self-start" onclick={() => oninclude(operations)}>
				Include {isOne ? 'this change' : 'these changes'}
			</Button>
		{:else if details.data?.some(({ status }) => isUnfinished(status))}
			<p>Wait for {them} to finish, then try again.</p>
		{:else if details.data?.some((operation) => undoHindrance(operation) === 'not_allowed')}
			<p>Ask an administrator to undo {them} first.</p>
		{/if}
	</Notice>
</div>
