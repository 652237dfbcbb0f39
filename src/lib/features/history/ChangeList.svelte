<!-- @component Names operations in a dialog: the first few, and a count of the rest. -->
<script lang="ts">
	import type { OperationRef } from '$lib/contract/operation-ref';
	import { operationHref } from '$lib/shared/navigation/links';
	import { formatNumber } from '$lib/ui/format';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	const FIRST_FEW = 3;
	const MORE_AT_ONCE = 50;

	interface Props {
		label: string;
		operations: OperationRef[];
		isLinked?: boolean;
	}

	let { label, operations, isLinked = false }: Props = $props();

	let named = $state(FIRST_FEW);
</script>

<ul aria-label={label} class="flex flex-col gap-2 border-l-2 border-line-strong pl-3 wrap-anywhere">
	{#each operations.slice(0, named) as { id, summary, created_by_name, created_at } (id)}
		<li>
			<p class="line-clamp-2 font-medium" title={summary}>
				{#if isLinked}<a class="link" href={operationHref(id)}>{summary}</a>{:else}{summary}{/if}
			</p>
			<p class="text-xs text-muted">{created_by_name} · <RelativeTime time={created_at} /></p>
		</li>
	{/each}
	{#if operations.length > named}
		<li>
			<button type="button" class="link leading-6" onclick={() => (named += MORE_AT_ONCE)}>
				and {formatNumber(operations.length - named)} more
			</button>
		</li>
	{/if}
</ul>
