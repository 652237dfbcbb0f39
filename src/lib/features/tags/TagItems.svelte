<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { withParams } from '$lib/shared/api/client';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Pagination from '$lib/ui/Pagination.svelte';
	import ItemRow from '../items/ItemRow.svelte';
	import { itemsQuery } from '../items/queries';

	let { tag }: { tag: Tag } = $props();

	let page = $state(1);
	/** A heading is on no item itself, and its branch is what people come to see. */
	const isBranch = $derived(tag.usage_count === 0 && tagTree.forest.childrenOf(tag.id).length > 0);
	const filter = $derived({
		tag: tag.text,
		include_archived: true,
		include_children: isBranch || undefined
	});
	const items = itemsQuery(() => ({ ...filter, page, size: 6 }));
	const showsType = $derived(new Set(items.data?.data.map(({ type }) => type)).size > 1);
</script>

<section aria-label="Items">
	<div class="gutter flex h-12 items-center gap-2 border-b">
		<h2 class="font-semibold">{isBranch ? 'Items of the tags under it' : 'Items'}</h2>
		<a class="link ml-auto" href={withParams('/aoh/items', filter)}>Open in Items</a>
	</div>
	{#if items.data?.page.total_records === 0}
		<p class="gutter py-6 text-muted">No item has this tag{isBranch ? ', or one under it' : ''}.</p>
	{:else if items.data}
		<ul aria-busy={items.isPlaceholderData}>
			{#each items.data.data as item (item.id)}<ItemRow {item} {showsType} />{/each}
		</ul>
		<div class="gutter">
			<Pagination label="Pages of items" page={items.data.page} onchange={(to) => (page = to)} />
		</div>
	{:else}
		<NotLoaded what="The items" query={items} rows={4} />
	{/if}
</section>
