<script lang="ts">
	import ArrowDown from '@lucide/svelte/icons/arrow-down';

	interface Props {
		label: string;
		field: string;
		/** The list's order, such as `text,asc`. */
		sort: string;
		onsort: () => void;
		class?: string;
	}

	let { label, field, sort, onsort, class: className }: Props = $props();

	const isCurrent = $derived(sort.startsWith(`${field},`));
	const direction = $derived(sort.endsWith(',asc') ? 'ascending' : 'descending');
</script>

<th aria-sort={isCurrent ? direction : undefined} class={className}>
	<button
		type="button"
		class={['inline-flex h-6 items-center gap-1 rounded hover:text-ink', isCurrent && 'text-ink']}
		onclick={onsort}
	>
		{label}
		{#if isCurrent}<ArrowDown class={['size-3', direction === 'ascending' && 'rotate-180']} />{/if}
	</button>
</th>
