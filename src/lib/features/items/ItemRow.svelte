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
	import ItemLink from './ItemLink.svelte';
	import { hasOption } from './options.svelte';

	const MOST_CHIPS = 8;

	interface Props extends HTMLLiAttributes {
		item: Item;
		href?: string;
		/** Where a tag's chip leads, by the tag's name. */
		chipHref?: (name: string) => string;
		before?: Snippet;
		after?: Snippet;
		/** Stands in place of the tags. */
		editor?: Snippet;
	}

	let {
		item,
		href = itemHref(item.id),
		chipHref = taggedItemsHref,
		before,
		after,
		editor,
		class: className = 'hover:bg-canvas',
		...rest
	}: Props = $props();

	const isArchived = $derived(hasOption(item, ARCHIVED));
	const identity = $derived(
		[item.type !== DEFAULT_ITEM_TYPE && item.type, item.ref !== item.title && item.ref]
			.filter(Boolean)
			.join(' · ')
	);
</script>

<li {...rest} class={['gutter @container flex items-start gap-1 border-b py-2', className]}>
	{@render before?.()}
	<div class="grid min-w-0 flex-1 items-start gap-x-6 gap-y-1 @xl:grid-cols-2">
		<div class="flex min-w-0 items-center gap-1.5">
			{#if hasOption(item, LOCKED)}<Lock class="size-3.5 text-warning" />{/if}
			{#if isArchived}<Archive class="size-3.5 text-muted" />{/if}
			<a
				{href}
				dir="auto"
				title={item.title}
				data-title
				data-sveltekit-noscroll
				data-sveltekit-keepfocus
				class={[
					'min-w-6 scroll-my-28 truncate rounded-xs leading-6 hover:underline',
					isArchived ? 'text-muted' : 'font-medium'
				]}
			>
				{item.title}
			</a>
			<ItemLink {item} />
			{#if identity}
				<!-- It gets only the room that the title leaves, and a sliver would say nothing. -->
				<span title={identity} class="@container min-w-0 flex-1 text-xs text-muted">
					<span class="block truncate @max-[4.5rem]:hidden">{identity}</span>
				</span>
			{/if}
		</div>
		{#if editor}
			{@render editor()}
		{:else}
			<div class="flex min-h-6 min-w-0 flex-wrap items-center gap-1">
				{#each item.tags.slice(0, MOST_CHIPS) as { id, text } (id)}
					<TagChip {text} href={chipHref(text)} tone={isSystemName(text) ? 'accent' : 'neutral'} />
				{:else}
					<span class="text-xs text-muted">No tags</span>
				{/each}
				{#if item.tags.length > MOST_CHIPS}
					<span class="text-xs text-muted">
						+{formatNumber(item.tags.length - MOST_CHIPS)} more
					</span>
				{/if}
			</div>
		{/if}
	</div>
	{@render after?.()}
</li>
