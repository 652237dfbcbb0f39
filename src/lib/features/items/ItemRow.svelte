<!-- @component An item in a list, or in a grid as a card under its picture. -->
<script lang="ts">
	import Archive from '@lucide/svelte/icons/archive';
	import Lock from '@lucide/svelte/icons/lock';
	import type { Snippet } from 'svelte';
	import type { HTMLLiAttributes } from 'svelte/elements';
	import type { Item } from '$lib/contract/item';
	import { searchWords, type Search } from '$lib/contract/item-filter';
	import { isSystemName } from '$lib/contract/names';
	import { ARCHIVED, LOCKED } from '$lib/contract/tag';
	import { itemHref, taggedItemsHref } from '$lib/shared/navigation/links';
	import Picture from '$lib/shared/pictures/Picture.svelte';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Highlighted from './Highlighted.svelte';
	import ItemLink from './ItemLink.svelte';
	import { excerpt, matchesById } from './matches';
	import { hasOption } from './options.svelte';
	import { SEARCH_TRAITS } from './searches';

	const MOST_CHIPS = 8;

	interface Props extends HTMLLiAttributes {
		item: Item;
		href?: string;
		/** Where a tag's chip leads, by the tag's name. */
		chipHref?: (name: string) => string;
		/** What was searched for. */
		search?: { kind: Search; text: string };
		showsType: boolean;
		isCard?: boolean;
		onpictureclick?: (event: MouseEvent) => void;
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
		search,
		showsType,
		isCard = false,
		onpictureclick,
		before,
		after,
		suggestions,
		editor,
		class: className = 'hover:bg-canvas',
		...rest
	}: Props = $props();

	const isArchived = $derived(hasOption(item, ARCHIVED));
	const words = $derived(searchWords(search?.text));
	const { reach, isWhole } = $derived(SEARCH_TRAITS[search?.kind ?? 'text']);
	const inDescription = $derived({
		words: reach === 'description' ? words : [],
		fit: isWhole ? ('whole' as const) : ('start' as const)
	});
</script>

<li
	{...rest}
	class={[
		'@container flex',
		isCard ? 'relative flex-col rounded-lg border' : 'gutter items-start gap-1 border-b py-2',
		className
	]}
>
	{#if isCard}
		<!-- The keyboard and screen readers have the title's link. -->
		<a
			{href}
			tabindex="-1"
			aria-hidden="true"
			data-sveltekit-noscroll
			data-sveltekit-keepfocus
			class="select-none"
			onclick={onpictureclick}
		>
			<Picture url={item.image_url} alt="" class="aspect-3/2 max-h-56 w-full rounded-t-[7px]" />
		</a>
	{/if}
	{@render before?.()}
	<div
		class={[
			'grid min-w-0 flex-1 content-start items-start gap-x-6 gap-y-1',
			isCard ? 'px-2.5 pt-1.5 pb-2.5' : '@xl:grid-cols-2'
		]}
	>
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
						isCard && 'scroll-mt-60',
						// A match must not be in the part that is cut off.
						words.length === 0 && 'line-clamp-2',
						isArchived ? 'text-muted' : 'font-medium'
					]}
				>
					<Highlighted text={item.title} {words} fit={isWhole ? 'whole' : 'part'} />
				</a>
				<ItemLink {item} />
				{#if showsType}
					<span
						class="shrink-0 truncate text-xs text-muted @max-md:w-full @md:max-w-1/3 @md:leading-6"
					>
						{item.type}
					</span>
				{/if}
			</div>
			{#if item.description}
				<p
					dir="auto"
					class={[
						'w-fit text-xs wrap-anywhere text-muted',
						isCard || inDescription.words.length > 0 ? 'line-clamp-2' : 'line-clamp-1'
					]}
				>
					<Highlighted
						text={excerpt(item.description, inDescription.words, inDescription.fit, item.title)}
						{...inDescription}
					/>
				</p>
			{/if}
			{#if reach === 'ref' && matchesById(item, words)}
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
