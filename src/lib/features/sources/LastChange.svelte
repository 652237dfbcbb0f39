<!-- @component A pull or a push in a source's facts, marked if it has been undone. -->
<script lang="ts">
	import type { OperationRef } from '$lib/contract/operation-ref';
	import { operationHref } from '$lib/shared/navigation/links';
	import { operationQuery } from '$lib/shared/operations/queries';
	import StatusBadge from '$lib/shared/operations/StatusBadge.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	let { operation }: { operation: OperationRef } = $props();

	const whole = operationQuery(() => operation.id);
</script>

<a class="link" href={operationHref(operation.id)}>{operation.summary}</a>
<span class="text-muted">· <RelativeTime time={operation.created_at} /></span>
{#if whole.data}<StatusBadge operation={whole.data} />{/if}
