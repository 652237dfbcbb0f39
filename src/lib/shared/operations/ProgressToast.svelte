<script lang="ts">
	import LoaderCircle from '@lucide/svelte/icons/loader-circle';
	import type { Failure } from '$lib/contract/envelope';
	import type { Operation } from '$lib/contract/operation';
	import Button from '$lib/ui/Button.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Progress from '$lib/ui/Progress.svelte';
	import Toast from '$lib/ui/Toast.svelte';

	let {
		operation,
		outage,
		cancel
	}: { operation: Operation; outage?: Failure; cancel: () => unknown } = $props();

	const stage = $derived.by(() => {
		const { done, total } = operation.progress;
		if ((outage ?? operation.held_up_by)?.errorCode === 'OUT_OF_DISK_SPACE')
			return 'Out of disk space. Ask whoever runs Tagwright to free some.';
		if (outage) return 'Reconnecting…';
		if (operation.cancel_requested) return 'Cancelling…';
		if (operation.status === 'queued') return 'Waiting for other changes to finish…';
		return total > 0 ? `${formatNumber(done)} of ${formatNumber(total)}` : 'Working…';
	});
</script>

<Toast icon={LoaderCircle} iconClass="animate-spin text-accent-ink" message={operation.summary}>
	<Progress label="Progress" {...operation.progress} />
	<p aria-live="off" class="text-xs text-muted tabular-nums">{stage}</p>
	{#snippet action()}
		<Button size="sm" disabled={operation.cancel_requested} onclick={cancel}>Cancel</Button>
	{/snippet}
</Toast>
