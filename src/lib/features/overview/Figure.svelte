<!-- @component One headline figure. It leads to its list, for those who may open that. -->
<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import type { Snippet } from 'svelte';
	import { may } from '$lib/shared/account/account';
	import { pageAt } from '$lib/shared/navigation/pages';

	interface Props {
		label: string;
		value: string;
		note: string;
		href: string;
		/** Stands beside the value. */
		children?: Snippet;
	}

	let { label, value, note, href, children }: Props = $props();

	const isLink = $derived(may(pageAt(href.replace(/\?.*/, ''))?.role));
</script>

<svelte:element
	this={isLink ? 'a' : 'div'}
	href={isLink ? href : undefined}
	class={[
		'flex min-w-0 flex-col gap-1 rounded-lg border px-4 py-3',
		isLink && 'hover:border-line-strong hover:bg-canvas'
	]}
>
	<span class="flex items-center justify-between font-medium text-muted">
		{label}
		{#if isLink}<ChevronRight class="-mr-1 size-3.5" />{/if}
	</span>
	<span class="flex items-center justify-between gap-3">
		<span class="text-2xl font-semibold tracking-tight tabular-nums">{value}</span>
		{@render children?.()}
	</span>
	<span class="text-xs text-muted">{note}</span>
</svelte:element>
