<script lang="ts">
	import Ban from '@lucide/svelte/icons/ban';
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import type { Operation } from '$lib/contract/operation';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Toast from '$lib/ui/Toast.svelte';
	import { operationHref } from '../api/links';
	import { canUndo, undoVerb } from './undo';

	let {
		operation,
		undo,
		closeToast
	}: { operation: Operation; undo: () => unknown; closeToast?: () => void } = $props();

	const isDone = $derived(operation.status === 'done');
	const skipped = $derived(operation.result?.items_skipped ?? 0);

	function closeAndUndo(): void {
		undo();
		closeToast?.();
	}
</script>

<Toast
	icon={isDone ? CircleCheck : Ban}
	iconClass={isDone ? 'text-success' : 'text-muted'}
	message={isDone ? operation.summary : `Cancelled: ${operation.summary}`}
	ondismiss={closeToast}
>
	{#if skipped > 0}
		<a class="link" href={operationHref(operation.id)}>{counted(skipped, 'item')} skipped</a>
	{/if}
	{#snippet action()}
		{#if canUndo(operation)}
			<Button size="sm" onclick={closeAndUndo}>{undoVerb(operation)}</Button>
		{/if}
	{/snippet}
</Toast>
