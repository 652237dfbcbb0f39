<script lang="ts">
	import CirclePlay from '@lucide/svelte/icons/circle-play';
	import type { Operation } from '$lib/contract/operation';
	import { quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { operationHref, replayHref } from '$lib/shared/navigation/links';
	import StatusBadge from '$lib/shared/operations/StatusBadge.svelte';
	import { canCancel, canUndo, undoVerb } from '$lib/shared/operations/undo';
	import { cancelOperation } from '$lib/shared/operations/watch';
	import Button from '$lib/ui/Button.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { KINDS } from './kinds';

	let { operation, onundo }: { operation: Operation; onundo: () => void } = $props();

	const id = $props.id();
	const Icon = $derived(KINDS[operation.kind].icon);
</script>

<li class="relative flex items-center gap-3 border-b px-(--inset) py-2.5 hover:bg-canvas">
	<span class="grid size-7 shrink-0 place-items-center rounded-full border bg-surface text-muted">
		<Icon class="size-3.5" />
	</span>
	<div class="min-w-0 flex-1">
		<a
			{id}
			href={operationHref(operation.id)}
			class={[
				'line-clamp-3 font-medium wrap-anywhere after:absolute after:inset-0',
				operation.undone_by && 'text-muted'
			]}
		>
			{operation.summary}
		</a>
		<p class="line-clamp-2 text-xs wrap-anywhere text-muted">
			{operation.created_by_name} ·
			<span class="relative"><RelativeTime time={operation.created_at} /></span>
			{#if operation.reason}· {quoted(operation.reason)}{/if}
		</p>
	</div>
	<StatusBadge {operation} />
	{#if operation.status === 'done' && may('support')}
		<IconButton
			label="Replay from here"
			icon={CirclePlay}
			class="relative"
			href={replayHref(operation)}
			aria-describedby={id}
		/>
	{/if}
	{#if canUndo(operation)}
		<Button variant="ghost" size="sm" class="relative" aria-describedby={id} onclick={onundo}>
			{undoVerb(operation)}
		</Button>
	{:else if canCancel(operation)}
		<Button
			size="sm"
			class="relative"
			aria-describedby={id}
			disabled={operation.cancel_requested}
			onclick={() => cancelOperation(operation.id)}
		>
			Cancel
		</Button>
	{/if}
</li>
