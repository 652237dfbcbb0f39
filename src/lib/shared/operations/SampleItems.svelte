<!-- @component A few of the items that an operation will change. Absent if its preview names none. -->
<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import { formatNumber } from '$lib/ui/format';

	let { effect }: { effect: Effect } = $props();

	const items = $derived(effect.sample_items ?? []);
	const others = $derived(effect.items_changed - items.length);
</script>

{#if items.length > 0}
	<ul aria-label="Items that will change" aria-live="off" class="mt-1 border-l-2 pl-3 leading-5">
		{#each items as { id, title } (id)}
			<li class="truncate" {title}><bdi>{title}</bdi></li>
		{/each}
		{#if others > 0}<li class="text-muted">and {formatNumber(others)} more</li>{/if}
	</ul>
{/if}
