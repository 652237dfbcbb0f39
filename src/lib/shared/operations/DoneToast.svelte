<script lang="ts">
	import Ban from '@lucide/svelte/icons/ban';
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import type { Operation } from '$lib/contract/operation';
	import Button from '$lib/ui/Button.svelte';
	import Toast from '$lib/ui/Toast.svelte';
	import { operationHref } from '../navigation/links';
	import WaitingLink from '../sources/WaitingLink.svelte';
	import { skippedInWords } from './skips';
	import { canUndo, undoVerb } from './undo';

	interface Props {
		operation: Operation;
		addsToWaiting: Promise<boolean>;
		undo: () => unknown;
		closeToast?: () => void;
	}

	let { operation, addsToWaiting, undo, closeToast }: Props = $props();

	const isDone = $derived(operation.status === 'done');
	const skipped = $derived(operation.result ? skippedInWords(operation.result) : '');
	const isAllSkipped = $derived(
		skipped !== '' &&
			!operation.result?.items_changed &&
			!operation.result?.tags_changed &&
			!operation.result?.tags_created
	);
	const look = $derived.by(() => {
		if (!isDone) return { icon: Ban, iconClass: 'text-muted' };
		if (isAllSkipped) return { icon: TriangleAlert, iconClass: 'text-warning' };
		return { icon: CircleCheck, iconClass: 'text-success' };
	});

	function closeAndUndo(): void {
		undo();
		closeToast?.();
	}
</script>

<Toast
	{...look}
	message={isDone ? operation.summary : `Cancelled: ${operation.summary}`}
	{closeToast}
>
	{#if skipped}
		<a class="link" href={operationHref(operation.id)}>
			{skipped}
			{operation.kind === 'push_source' ? 'refused' : 'skipped'}: see why
		</a>
	{/if}
	{#await addsToWaiting then adds}{#if adds && !operation.result?.source}<WaitingLink
			/>{/if}{/await}
	{#snippet action()}
		{#if canUndo(operation) && !isAllSkipped}
			<Button size="sm" onclick={closeAndUndo}>{undoVerb(operation)}</Button>
		{/if}
	{/snippet}
</Toast>
