<script lang="ts">
	import ArrowDown from '@lucide/svelte/icons/arrow-down';
	import type { TagSort } from '$lib/contract/tag';
	import { ORDERS, tagList } from './list-state';

	let {
		label,
		field,
		class: className
	}: { label: string; field: TagSort; class?: string } = $props();

	const orders = $derived(ORDERS.filter(({ value }) => value.startsWith(field)));
	const current = $derived(orders.findIndex(({ value }) => value === tagList.sort));
	const direction = $derived(tagList.sort.endsWith(',asc') ? 'ascending' : 'descending');
</script>

<th aria-sort={current < 0 ? undefined : direction} class={className}>
	<button
		type="button"
		class={[
			'inline-flex h-6 items-center gap-1 rounded hover:text-ink',
			current >= 0 && 'text-ink'
		]}
		onclick={() => tagList.change({ sort: orders[(current + 1) % orders.length]?.value })}
	>
		{label}
		{#if current >= 0}<ArrowDown
				class={['size-3', direction === 'ascending' && 'rotate-180']}
			/>{/if}
	</button>
</th>
