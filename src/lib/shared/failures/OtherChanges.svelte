<!-- @component Names and links the operations or the rule that a failure blames. -->
<script lang="ts">
	import type { Failure } from '$lib/contract/envelope';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { operationHref, ruleHref } from '../navigation/links';

	let { failure }: { failure: Failure } = $props();
</script>

{#each failure.details ?? [] as { operation, rule }, index (index)}
	{#if operation}
		<p class="text-muted">
			<a class="link" href={operationHref(operation.id)}>
				{failure.userMessage.includes(operation.summary) ? 'See that change' : operation.summary}
			</a>
			· {operation.created_by_name}, <RelativeTime time={operation.created_at} />
		</p>
	{:else if rule}
		<a class="link w-fit" href={ruleHref(rule.id)} target="_blank">Open that rule in a new tab</a>
	{/if}
{/each}
