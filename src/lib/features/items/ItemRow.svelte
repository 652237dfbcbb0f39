<script lang="ts">
	import Archive from '@lucide/svelte/icons/archive';
	import Lock from '@lucide/svelte/icons/lock';
	import type { Snippet } from 'svelte';
	import type { HTMLLiAttributes } from 'svelte/elements';
	import { DEFAULT_ITEM_TYPE, type Item } from '$lib/contract/item';
	import { isSystemName } from '$lib/contract/names';
	import { ARCHIVED, LOCKED } from '$lib/contract/tag';
	import { itemHref, taggedItemsHref } from '$lib/shared/navigation/links';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Highlighted from './Highlighted.svelte';
	import ItemLink from './ItemLink.svelte';
	import { matchesById } from './matches';
	import { hasOption } from './options.svelte';

	const MOST_CHIPS = 8;

	interface Props extends HTMLLiAttributes {
		item: Item;
		href?: string;
		/** Where a tag's chip leads, by the tag's name. */
		chipHref?: (name: string) => string;
		/** What was searched for. */
		words?: string[];
		areWhole?: boolean;
		before?: Snippet;
		after?: Snippet;
		/** Follows the tags. */
		suggestions?: Snippet;
		/** Stands in place of the tags. */
		editor?: Snippet;
	}

	let {
		item,
		href = itemHref(item.id),
		chipHref = taggedItemsHref,
		words = [],
		areWhole = false,
		before,
		after,
		suggestions,
		editor,
		class: className = 'hover:bg-canvas',
		...rest
	}: Props = $props();

	const isArchived = $derived(hasOption(item, ARCHIVED));
</script>

<li {...rest} class={['gutter @container flex items-start gap-1 border-b py-2', className]}>
	{@render before?.()}
	<div class="grid min-w-0 flex-1 items-start gap-x-6 gap-y-1 @xl:grid-cols-2">
		<div class="min-w-0">
			<div class="flex items-start gap-x-1.5 @max-md:flex-wrap">
				{#if hasOption(item, LOCKED)}<Lock class="h-6 w-3.5 text-warning" />{/if}
				{#if isArchived}<Archive class="h-6 w-3.5 text-muted" />{/if}
				<a
					{href}
					dir="auto"
					title={item.ref === item.title ? item.title : `${item.title}\n${item.ref}`}
					data-title
					data-sveltekit-noscroll
					data-sveltekit-keepfocus
					class={[
						'min-w-6 scroll-my-28 rounded-xs py-0.5 wrap-anywhere hover:underline @max-md:flex-1',
						// A match must not be in the part that is cut off.
						words.length === 0 && 'line-clamp-2',
						isArchived ? 'text-muted' : 'font-medium'
					]}
				>
					<Highlighted text={item.title} {words} {areWhole} />
				</a>
				<ItemLink {item} />
				{#if item.type !== DEFAULT_ITEM_TYPE}
					<span
						class="shrink-0 truncate text-xs text-muted @max-md:w-full @md:max-w-1/3 @md:leading-6"
					>
						{item.type}
					</span>
				{/if}
			</div>
			{#if matchesById(item, words)}
				<p class="text-xs wrap-anywhere text-muted">
					Id: <bdi><Highlighted text={item.ref} {words} /></bdi>
				</p>
			{/if}
		</div>
		{#if editor}
			{@render editor()}
		{:else}
			<div class="flex min-h-6 min-w-0 flex-wrap items-start gap-1">
				{#each item.tags.slice(0, MOST_CHIPS) as { id, text } (id)}
					<TagChip {text} href={chipHref(text)} tone={isSystemName(text) ? 'accent' : 'neutral'} />
				{:else}
					<span class="mr-1 text-xs leading-6 text-muted group-has-aria-pressed:invisible">
						No tags
					</span>
				{/each}
				{#if item.tags.length > MOST_CHIPS}
					<span class="text-xs leading-6 text-muted">
						+{formatNumber(item.tags.length - MOST_CHIPS)} more
					</span>
				{/if}
				{@render suggestions?.()}
			</div>
		{/if}
	</div>
	{@render after?.()}
</li>
