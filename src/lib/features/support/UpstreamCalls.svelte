<script lang="ts">
	import type { TraceEntry } from '$lib/contract/support';
	import { counted } from '$lib/contract/wording';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatDuration, outcomeOf } from './wording';

	let { entry }: { entry: TraceEntry } = $props();
</script>

<ol aria-label="Calls to other services" class="divide-y rounded-lg border text-xs">
	{#each entry.calls as call, index (index)}
		{#if entry.calls_omitted > 0 && index === entry.calls.length / 2}
			<li class="bg-canvas px-3 py-1.5 text-muted">
				{counted(entry.calls_omitted, 'more call')}, not kept
			</li>
		{/if}
		<li class="flex items-center gap-3 px-3 py-1.5">
			<span class="font-medium">{call.service}</span>
			<code class="min-w-0 flex-1 wrap-anywhere">{call.method} {call.path}</code>
			<Badge tone={call.has_failed ? 'danger' : 'neutral'}>{outcomeOf(call)}</Badge>
			<span class="w-12 shrink-0 text-right text-muted tabular-nums">
				{formatDuration(call.duration_ms)}
			</span>
		</li>
	{/each}
</ol>
