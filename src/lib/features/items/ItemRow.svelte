<script lang="ts">
	import { isSystemName } from '$lib/contract/names';
	import { DEFAULT_ITEM_TYPE, type Item } from '$lib/contract/item';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import { itemHref, taggedItemsHref } from '../api/links';
	import ItemLink from './ItemLink.svelte';
	import type { ItemPicks } from './selection.svelte';

	const MOST_CHIPS = 8;

	interface Props {
		item: Item;
		href?: string;
		picks?: ItemPicks;
		/** Where a tag's chip leads, by the tag's name. */
		chipHref?: (name: string) => string;
	}

	let { item, picks, href = itemHref(item.id), chipHref = taggedItemsHref }: Props = $props();

	const identity = $derived(
		[item.type !== DEFAULT_ITEM_TYPE && item.type, item.ref !== item.title && item.ref]
			.filter(Boolean)
			.join(' · ')
	);
</script>

<li class="gutter grid items-center gap-x-6 gap-y-1 border-b py-2 hover:bg-canvas md:grid-cols-2">
	<div class="min-w-0">
		<div class="flex items-center gap-1">
			{#if picks}<Checkbox
					aria-label="Select {item.title}"
					checked={picks.has(item)}
					onclick={(event) => picks.picked.toggle(item, event.shiftKey)}
				/>{/if}
			<a
				{href}
				dir="auto"
				title={item.title}
				data-sveltekit-noscroll
				data-sveltekit-keepfocus
				class="min-w-6 truncate leading-6 font-medium hover:underline"
			>
				{item.title}
			</a>
			<ItemLink {item} />
		</div>
		{#if identity}<p class="truncate text-xs text-muted">{identity}</p>{/if}
	</div>
	<div class="flex min-w-0 flex-wrap items-center gap-1">
		{#each item.tags.slice(0, MOST_CHIPS) as { id, text } (id)}
			<Chip {text} href={chipHref(text)} tone={isSystemName(text) ? 'accent' : 'neutral'} />
		{:else}
			<span class="text-xs text-muted">No tags</span>
		{/each}
		{#if item.tags.length > MOST_CHIPS}
			<span class="text-xs text-muted">+{formatNumber(item.tags.length - MOST_CHIPS)} more</span>
		{/if}
	</div>
</li>
