<script lang="ts">
	import Archive from '@lucide/svelte/icons/archive';
	import Unplug from '@lucide/svelte/icons/unplug';
	import type { Search } from '$lib/contract/item-filter';
	import { counted, quoted } from '$lib/contract/wording';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import { itemList } from './list-state';
	import { itemsQuery } from './queries';
	import { SEARCH_TRAITS, searchFilter, searchOf } from './searches';

	let { isLoading }: { isLoading: boolean } = $props();

	const withArchived = itemsQuery(() => ({ ...itemList.filter, include_archived: true, size: 1 }));
	const hidden = $derived(withArchived.data?.page.total_records ?? 0);
	const { kind, text } = $derived(itemList.search);
	const { reach, isWhole } = $derived(SEARCH_TRAITS[kind]);
	const wider = [
		widened('parts of words', () => searchOf(reach, false)),
		widened('descriptions too', () => searchOf('description', isWhole)),
		widened('ids too', () => 'query')
	];
	const offer = $derived(text ? wider.find(({ found }) => found() > 0) : undefined);
	const sources = sourcesQuery();
	const { source_id, breaks_group, breach } = $derived(itemList.filter);

	function widened(label: string, search: () => Search) {
		const items = itemsQuery(() => ({
			...itemList.filter,
			...searchFilter(search(), text),
			size: 1
		}));
		return { label, search, found: () => items.data?.page.total_records ?? 0 };
	}
</script>

{#if source_id && sources.data?.every(({ id }) => id !== source_id)}
	<EmptyState
		icon={Unplug}
		title="This source has been removed"
		description="Its items are still in Tagwright, but no longer belong to a source."
	>
		<Button onclick={() => urlState.setFilter({ source_id: null })}>Look in all items</Button>
	</EmptyState>
{:else if hidden > 0 && !itemList.filter.include_archived}
	<EmptyState
		icon={Archive}
		title="Only archived items match"
		description="The list leaves out {counted(hidden, 'archived item')}."
	>
		<Button onclick={() => urlState.setFilter({ include_archived: true })}>Show them</Button>
	</EmptyState>
{:else if offer}
	{@const { label, search, found } = offer}
	<EmptyState
		title="No {isWhole ? 'whole words' : reach === 'title' ? 'titles' : 'items'} match"
		description="Searching {label} finds {counted(found(), 'item')}."
	>
		<Button onclick={() => itemList.searchFor(search(), text)}>Search {label}</Button>
	</EmptyState>
{:else if breaks_group && !breach && !isLoading}
	{@const isGroup = tagTree.forest.named(breaks_group)?.group}
	<EmptyState
		title={isGroup ? 'No items here break the group' : 'No items match'}
		description={isGroup
			? `They keep to the settings of ${quoted(breaks_group)}.`
			: `No group is named ${quoted(breaks_group)}.`}
	>
		<Button onclick={itemList.clear}>Clear filters</Button>
	</EmptyState>
{:else if itemList.isFiltered || isLoading}
	<EmptyState title="No items match" description="Try removing a filter.">
		<Button onclick={itemList.clear}>Clear filters</Button>
	</EmptyState>
{:else if !withArchived.isPending}
	<EmptyLibrary />
{/if}
