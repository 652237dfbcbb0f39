<script lang="ts">
	import CirclePlay from '@lucide/svelte/icons/circle-play';
	import History from '@lucide/svelte/icons/history';
	import type { Operation } from '$lib/contract/operation';
	import { quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { operationHref, replayHref } from '$lib/shared/navigation/links';
	import StatusBadge from '$lib/shared/operations/StatusBadge.svelte';
	import { canCancel, canUndo, undoHindrance, undoVerb } from '$lib/shared/operations/undo';
	import { cancelOperation } from '$lib/shared/operations/watch';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { Selection } from '$lib/ui/selection.svelte';
	import { KINDS } from './kinds';
	import { HINDRANCES } from './left-out';

	interface Props {
		operation: Operation;
		selection?: Selection<Operation>;
		onenter?: (operation: Operation) => void;
		onundo: () => void;
		/** Not for the history of one tag or item, where it would seem to restore only that. */
		onrewind?: (operation: Operation) => void;
	}

	let { operation, selection, onenter, onundo, onrewind }: Props = $props();

	const id = $props.id();
	const Icon = $derived(KINDS[operation.kind].icon);
	const hindrance = $derived(undoHindrance(operation));
</script>

<li
	class={[
		'relative flex items-center gap-x-3 border-b px-(--inset) py-2.5 max-sm:gap-x-1.5',
		selection?.has(operation) ? 'bg-accent-soft/60' : 'hover:bg-canvas'
	]}
	onfocusin={() => onenter?.(operation)}
>
	{#if selection}
		<!-- Above the row's link, and as tall as the row, so that a near miss does not open the entry. -->
		<Checkbox
			aria-label="Select: {operation.summary}"
			title={hindrance && `Cannot be selected: ${HINDRANCES[hindrance]}`}
			class="relative z-1 -my-2.5 -ml-(--inset) box-content shrink-0 self-stretch pl-(--inset) sm:-mr-2"
			disabled={hindrance !== null}
			checked={selection.has(operation)}
			onclick={(event) => selection.toggle(operation, event.shiftKey)}
		/>
	{/if}
	<span
		class={[
			'grid size-7 shrink-0 place-items-center rounded-full border bg-surface text-muted',
			selection && 'max-sm:hidden'
		]}
	>
		<Icon class="size-3.5" />
	</span>
	<div class="min-w-0 flex-1">
		<a
			{id}
			data-title
			href={operationHref(operation.id)}
			class={[
				'line-clamp-3 scroll-my-28 font-medium wrap-anywhere after:absolute after:inset-0',
				operation.is_undone && 'text-muted'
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
	{#if onrewind && operation.status === 'done' && may('administrator')}
		<IconButton
			label="Restore to this moment"
			icon={History}
			class="relative -ml-2 max-sm:hidden"
			aria-describedby={id}
			onclick={() => onrewind(operation)}
		/>
	{/if}
	{#if canUndo(operation)}
		<Button variant="ghost" size="sm" class="relative w-14" aria-describedby={id} onclick={onundo}>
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
	{:else if selection}
		<span class="w-14 shrink-0 max-sm:hidden"></span>
	{/if}
</li>
