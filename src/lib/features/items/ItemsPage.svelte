<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import ExportMenu from '$lib/shared/export/ExportMenu.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import PictureChoice from '$lib/shared/pictures/PictureChoice.svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import ListHeader from '../views/ListHeader.svelte';
	import FacetPanel from './FacetPanel.svelte';
	import ItemEditor from './ItemEditor.svelte';
	import ItemFilters from './ItemFilters.svelte';
	import ItemList from './ItemList.svelte';
	import { itemList } from './list-state';
	import NoItems from './NoItems.svelte';
	import { tagOneByOne } from './one-by-one/address';
	import OpenItem from './OpenItem.svelte';
	import { itemsQuery } from './queries';
	import { ItemPicks } from './selection.svelte';
	import SelectionRow from './SelectionRow.svelte';

	const NEW = 'new';

	const items = itemsQuery(() => itemList.params);
	const picks = new ItemPicks(() => items.data?.data ?? []);
	let list = $state<ItemList>();
	const openId = $derived(urlState.get('item'));

	const create: Action = {
		label: 'New item',
		icon: Plus,
		keys: 'n',
		role: 'editor',
		run: () => urlState.set({ item: NEW })
	};
	const oneByOne = tagOneByOne(picks);
	offerActions(() => (picks.isEmpty ? [oneByOne] : []));
	offerActions(() => [create]);

	const onclose = () => urlState.set({ item: null });
</script>

<ListHeader
	title="Items"
	list="items"
	state={itemList}
	tally={items.data && formatNumber(items.data.page.total_records)}
>
	<ExportMenu what="items" filter={itemList.filter} />
	<ActionButton action={oneByOne} compact />
	<ActionButton action={create} variant="primary" />
</ListHeader>
<ItemFilters />

{#if items.data?.page.total_records === 0 && !list?.keepsRows()}
	<NoItems isLoading={items.isPlaceholderData} />
{:else if items.data}
	{@const { data: shown, page } = items.data}
	<div class="flex shrink-0 grow max-xl:flex-col">
		<FacetPanel />
		<div class={['min-w-0 flex-1', !picks.isEmpty && 'pb-36']}>
			{#if may('editor')}
				<SelectionRow
					{picks}
					{shown}
					total={page.total_records}
					isLoading={items.isPlaceholderData}
				/>
			{/if}
			{#if itemList.layout === 'grid'}<PictureChoice class="gutter py-3" />{/if}
			<ItemList bind:this={list} items={shown} {picks} isLoading={items.isPlaceholderData} />
			<UrlPagination label="Pages of items" {page} />
		</div>
	</div>
{:else}
	<NotLoaded what="The items" query={items} rows={12} />
{/if}

{#if openId === NEW}
	{#if may('editor')}<ItemEditor {onclose} />{/if}
{:else if openId}
	{#key openId}
		<OpenItem id={openId} {onclose} ondeleted={(item) => picks.set([item], false)} />
	{/key}
{/if}
