<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import SearchX from '@lucide/svelte/icons/search-x';
	import { distinctNames } from '$lib/contract/names';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import ErrorState from '$lib/ui/ErrorState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import { urlState } from '../api/url-state';
	import UrlPagination from '../api/UrlPagination.svelte';
	import ExportMenu from '../export/ExportMenu.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import { offerActions } from '../shell/actions.svelte';
	import FacetPanel from './FacetPanel.svelte';
	import ItemEditor from './ItemEditor.svelte';
	import ItemFilters from './ItemFilters.svelte';
	import ItemRow from './ItemRow.svelte';
	import { itemList } from './list-state';
	import OpenItem from './OpenItem.svelte';
	import { itemsQuery } from './queries';
	import { ItemPicks } from './selection.svelte';
	import SelectionRow from './SelectionRow.svelte';

	const NEW = 'new';

	const items = itemsQuery(() => itemList.params);
	const picks = new ItemPicks(() => items.data?.data ?? []);
	const openId = $derived(urlState.get('item'));

	const create: Action = {
		label: 'New item',
		icon: Plus,
		keys: 'n',
		run: () => urlState.set({ item: NEW })
	};
	offerActions(() => [create]);

	const onclose = () => urlState.set({ item: null });
	const narrowedTo = (name: string) =>
		urlState.href({ tag: distinctNames([...itemList.filter.tag, name]), page: null });
</script>

<PageHeader title="Items">
	{#snippet meta()}
		{#if items.data}<span>{formatNumber(items.data.page.total_records)}</span>{/if}
	{/snippet}
	<ExportMenu what="items" filter={itemList.filter} />
	<ActionButton action={create} variant="primary" />
</PageHeader>
<ItemFilters />
<FacetPanel tagHref={narrowedTo} />

{#if items.data?.page.total_records === 0}
	{#if itemList.isFiltered || items.isPlaceholderData}
		<EmptyState
			icon={SearchX}
			title="No items match"
			description="No item fits all of these filters."
		>
			<Button onclick={itemList.clear}>Clear filters</Button>
		</EmptyState>
	{:else}
		<EmptyLibrary />
	{/if}
{:else if items.data}
	<SelectionRow {picks} shown={items.data.data} total={items.data.page.total_records} />
	<ul aria-label="Items" aria-busy={items.isPlaceholderData}>
		{#each items.data.data as item (item.id)}
			<ItemRow {item} {picks} href={urlState.href({ item: item.id })} chipHref={narrowedTo} />
		{/each}
	</ul>
	<UrlPagination label="Pages of items" page={items.data.page} />
{:else if items.isError}
	<ErrorState title="The items could not be loaded" error={items.error} onretry={items.refetch} />
{:else}
	<Skeleton rows={12} />
{/if}

{#if openId === NEW}
	<ItemEditor {onclose} />
{:else if openId}
	{#key openId}<OpenItem id={openId} {onclose} />{/key}
{/if}
