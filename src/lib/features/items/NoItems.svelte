<script lang="ts">
	import Archive from '@lucide/svelte/icons/archive';
	import Unplug from '@lucide/svelte/icons/unplug';
	import { counted, quoted } from '$lib/contract/wording';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import { isWholeWords, itemList, searchFilter } from './list-state';
	import { itemsQuery } from './queries';

	let { isLoading }: { isLoading: boolean } = $props();

	const withArchived = itemsQuery(() => ({ ...itemList.filter, include_archived: true, size: 1 }));
	const hidden = $derived(withArchived.data?.page.total_records ?? 0);
	const { kind, text } = $derived(itemList.search);
	const looserKind = $derived(isWholeWords(kind) ? 'title' : 'query');
	const looser = itemsQuery(() => ({
		...itemList.filter,
		...searchFilter(looserKind, text),
		size: 1
	}));
	const found = $derived(text ? (looser.data?.page.total_records ?? 0) : 0);
	const sources = sourcesQuery();
	const { source_id, breaks_group, breach } = $derived(itemList.filter);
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
{:else if found > 0 && isWholeWords(kind)}
	<EmptyState
		title="No whole words match"
		description="Searching parts of words finds {counted(found, 'item')}."
	>
		<Button onclick={() => itemList.searchFor('title', text)}>Search parts of words</Button>
	</EmptyState>
{:else if found > 0 && kind === 'title'}
	<EmptyState
		title="No titles match"
		description="Searching ids too finds {counted(found, 'item')}."
	>
		<Button onclick={() => itemList.searchFor('query', text)}>Search ids too</Button>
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
