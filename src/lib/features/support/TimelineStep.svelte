<script lang="ts">
	import AppWindow from '@lucide/svelte/icons/app-window';
	import ArrowRightLeft from '@lucide/svelte/icons/arrow-right-left';
	import Cog from '@lucide/svelte/icons/cog';
	import RefreshCw from '@lucide/svelte/icons/refresh-cw';
	import type { Operation } from '$lib/contract/operation';
	import type { TraceEntry } from '$lib/contract/support';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatMoment } from '$lib/ui/format';
	import OriginalError from './OriginalError.svelte';
	import UpstreamCalls from './UpstreamCalls.svelte';
	import { formatDuration, KIND_LABELS, whoOf } from './wording';

	const ICONS = { request: ArrowRightLeft, operation: Cog, sync: RefreshCw, browser: AppWindow };

	let { entry, operations }: { entry: TraceEntry; operations: Operation[] } = $props();

	const { kind, request, failure, cause, page, user_agent } = $derived(entry);
	const Icon = $derived(ICONS[kind]);
	const operation = $derived(operations.find(({ id }) => id === entry.operation_id));
</script>

<li class="group flex gap-3">
	<div class="flex flex-col items-center">
		<span
			class={[
				'grid size-7 shrink-0 place-items-center rounded-full border',
				failure ? 'border-danger/25 bg-danger-soft text-danger' : 'text-muted'
			]}
		>
			<Icon class="size-3.5" />
		</span>
		<span class="w-px grow bg-line group-last:hidden"></span>
	</div>
	<div class="flex min-w-0 flex-1 flex-col gap-2 pt-1 pb-6 group-last:pb-0">
		<div>
			<div class="flex flex-wrap items-center gap-x-2">
				<h3 class="font-medium">{KIND_LABELS[kind]}</h3>
				{#if request}
					<code class="text-xs">{request.method} {request.path}</code>
					<Badge tone={failure ? 'danger' : 'success'}>{request.status}</Badge>
				{:else if operation}
					<span>{operation.summary}</span>
				{/if}
			</div>
			<p class="text-xs text-muted">
				{whoOf(entry)} ·
				<time datetime={entry.started_at}>{formatMoment(entry.started_at)}</time>
				{#if kind !== 'browser'}· {formatDuration(entry.duration_ms)}{/if}
				{#if page}· on {page}{/if}
			</p>
			{#if user_agent}<p class="truncate text-xs text-muted" title={user_agent}>
					{user_agent}
				</p>{/if}
		</div>
		{#if entry.calls.length > 0}<UpstreamCalls {entry} />{/if}
		{#if cause}<OriginalError {cause} />{/if}
		{#if failure}<p><span class="text-muted">Ended with:</span> {failure.user_message}</p>{/if}
	</div>
</li>
