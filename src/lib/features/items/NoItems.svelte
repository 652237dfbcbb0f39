<script lang="ts">
	import Archive from '@lucide/svelte/icons/archive';
	import SearchX from '@lucide/svelte/icons/search-x';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import { itemList } from './list-state';
	import { itemsQuery } from './queries';

	let { isLoading }: { isLoading: boolean } = $props();

	const withArchived = itemsQuery(() => ({ ...itemList.filter, include_archived: true, size: 1 }));
	const hidden = $derived(withArchived.data?.page.total_records ?? 0);
	const withIds = itemsQuery(() => {
		const { query, title } = itemList.filter;
		return { ...itemList.filter, query: query || title, title: null, size: 1 };
	});
	const byId = $derived(withIds.data?.page.total_records ?? 0);
</script>

{#if hidden > 0 && !itemList.filter.include_archived}
	<EmptyState
		icon={Archive}
		title="Only archived items match"
		description="The list leaves out {counted(hidden, 'archived item')}."
	>
		<Button onclick={() => itemList.change({ include_archived: true })}>Show them</Button>
	</EmptyState>
{:else if byId > 0 && itemList.filter.title}
	<EmptyState
		icon={SearchX}
		title="No titles match"
		description="Searching ids too finds {counted(byId, 'item')}."
	>
		<Button onclick={() => itemList.search(itemList.filter.title, true)}>Search ids too</Button>
	</EmptyState>
{:else if itemList.isFiltered || isLoading}
	<EmptyState icon={SearchX} title="No items match" description="Try removing a filter.">
		<Button onclick={itemList.clear}>Clear filters</Button>
	</EmptyState>
{:else if !withArchived.isPending}
	<EmptyLibrary />
{/if}
