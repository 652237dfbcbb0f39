<!-- @component Names and links the operations that a failure blames. -->
<script lang="ts">
	import type { Failure } from '$lib/contract/envelope';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { operationHref } from '../navigation/links';

	let { failure }: { failure: Failure } = $props();
</script>

{#each failure.details ?? [] as { operation }, index (index)}
	{#if operation}
		<p class="text-muted">
			<a class="link" href={operationHref(operation.id)}>
				{failure.userMessage.includes(operation.summary) ? 'See that change' : operation.summary}
			</a>
			· {operation.created_by_name}, <RelativeTime time={operation.created_at} />
		</p>
	{/if}
{/each}
