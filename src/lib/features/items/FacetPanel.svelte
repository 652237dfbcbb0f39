<!-- @component The commonest types and tags among the listed items. Each narrows the list. -->
<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { MediaQuery } from 'svelte/reactivity';
	import type { Facets, TagCount } from '$lib/contract/item';
	import { breachesOf } from '$lib/contract/item-filter';
	import { nameKey } from '$lib/contract/names';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { BREACH_LABELS } from '$lib/shared/tags/groups';
	import FacetList, { type Facet } from './FacetList.svelte';
	import { itemList } from './list-state';
	import { facetsQuery } from './queries';

	/** Few enough that several groups fit on the screen. */
	const FOLDED = 6;
	const isWide = new MediaQuery('min-width: 80rem');
	const facets = facetsQuery(() => ({ filter: itemList.filter }));

	const required = $derived(itemList.filter.tag.map(nameKey));
	const ofTags = (tags: TagCount[] = []): Facet[] =>
		tags
			.filter(({ text, count }) => count > 0 && !required.includes(nameKey(text)))
			.map(({ text, count }) => ({
				text,
				count,
				href: itemList.narrowedTo(text),
				without: itemList.narrowedTo(text, 'not_tag')
			}));
	const types = $derived(
		(facets.data?.types ?? []).map(({ type, count }): Facet => {
			return { text: type, count, href: urlState.href({ type, page: null }) };
		})
	);

	function ofBreaches({ text: name, group, breaches }: Facets['groups'][number]): Facet[] {
		// A filter holds one breach, so a second would replace it and list other items than it counts.
		const { breaks_group = name, breach: chosen } = itemList.filter;
		if (chosen || nameKey(breaks_group) !== nameKey(name)) return [];
		return breachesOf(group)
			.filter((breach) => breaches[breach] > 0)
			.map((breach) => ({
				text: BREACH_LABELS[breach],
				count: breaches[breach],
				href: urlState.href({ breaks_group: name, breach, page: null })
			}));
	}

	const groups = $derived(
		(facets.data?.groups ?? []).map((group) => {
			const lists = { facets: ofTags(group.tags), breaches: ofBreaches(group) };
			return { id: group.id, heading: group.text, folded: FOLDED, ...lists };
		})
	);
	const sections = $derived(
		[
			{ id: 'types', heading: 'Types', facets: types.length > 1 ? types : [] },
			{ id: 'options', heading: 'Options', facets: ofTags(facets.data?.system_tags) },
			...groups,
			{
				id: 'tags',
				heading: groups.length > 0 ? 'Other tags' : 'Tags',
				facets: ofTags(facets.data?.ungrouped_tags)
			}
		].filter(
			(section) =>
				section.facets.length > 0 || ('breaches' in section && section.breaches.length > 0)
		)
	);
</script>

<aside aria-label="Narrow by" class="shrink-0 max-xl:border-b xl:order-last xl:w-64 xl:border-l">
	<details
		open={isWide.current}
		class="group/panel px-4 md:max-xl:px-6 xl:sticky xl:top-0 xl:max-h-[calc(100dvh-1.25rem)] xl:overflow-y-auto"
	>
		<summary class="flex h-11 items-center gap-1.5 font-medium -outline-offset-2">
			<ChevronRight class="size-3.5 text-muted group-open/panel:rotate-90" /> Narrow by type or tag
		</summary>
		{#each sections as { id, ...section } (id)}
			<FacetList {...section} isBusy={facets.isPlaceholderData} />
		{:else}
			{#if facets.data}<p class="pb-3 text-muted">No more types or tags to filter by.</p>{/if}
		{/each}
	</details>
</aside>
