<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import type { Failure } from '$lib/contract/envelope';
	import Button from '$lib/ui/Button.svelte';
	import Toast from '$lib/ui/Toast.svelte';
	import CorrelationId from './CorrelationId.svelte';
	import OtherChanges from './OtherChanges.svelte';

	let {
		failure,
		retry,
		closeToast
	}: { failure: Failure; retry?: () => unknown; closeToast?: () => void } = $props();

	function closeAndRetry(): void {
		retry?.();
		closeToast?.();
	}
</script>

<Toast icon={CircleAlert} iconClass="text-danger" message={failure.userMessage} {closeToast}>
	<OtherChanges {failure} />
	<CorrelationId id={failure.correlationId} />
	{#if retry}<Button size="sm" onclick={closeAndRetry}>Retry</Button>{/if}
</Toast>
