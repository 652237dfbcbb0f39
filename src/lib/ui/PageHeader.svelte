<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import type { Snippet } from 'svelte';
	import PageTitle from './PageTitle.svelte';

	interface Props {
		title: string;
		parent?: { label: string; href: string };
		/** How many rows the page lists, once that is known. */
		tally?: string | false;
		/** Stands beside the title, such as a status. */
		meta?: Snippet;
		/** The page's buttons. */
		children?: Snippet;
	}

	let { title, parent, tally, meta, children }: Props = $props();
</script>

<PageTitle {title} />

<header class="gutter flex min-h-13 shrink-0 flex-wrap items-center gap-x-4 gap-y-2 border-b py-2">
	<div
		class={['flex min-w-0 grow items-center gap-x-2 text-muted tabular-nums', meta && 'flex-wrap']}
	>
		{#if parent}
			<a href={parent.href} class="text-base hover:text-ink">{parent.label}</a>
			<ChevronRight class="size-3.5" />
		{/if}
		<h1 dir="auto" class="min-w-0 text-base font-semibold wrap-anywhere text-ink normal-nums">
			{title}
		</h1>
		{#if tally}<span>{tally}</span>{/if}
		{@render meta?.()}
	</div>
	{#if children}<div class="flex flex-wrap items-center gap-1.5 sm:gap-2">
			{@render children()}
		</div>{/if}
</header>
