<!-- @component Loads the item that the address names, and opens it in the editor. -->
<script lang="ts">
	import type { Item } from '$lib/contract/item';
	import { quoted } from '$lib/contract/wording';
	import { isNotFound } from '$lib/shared/api/client';
	import { failureOf } from '$lib/shared/failures/failures';
	import Dialog from '$lib/ui/Dialog.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import DeleteDialog from './DeleteDialog.svelte';
	import ItemEditor from './ItemEditor.svelte';
	import { itemQuery } from './queries';

	let {
		id,
		onclose,
		ondeleted
	}: { id: string; onclose: () => void; ondeleted: (item: Item) => void } = $props();

	const item = itemQuery(() => id);
	let isDeleting = $state(false);

	function finish(): void {
		if (item.data) ondeleted(item.data);
		onclose();
	}
</script>

{#if item.data}
	<ItemEditor
		item={item.data}
		refresh={() => item.refetch()}
		absence={isNotFound(item.error) ? failureOf(item.error) : undefined}
		{onclose}
		ondelete={() => (isDeleting = true)}
	/>
	{#if isDeleting}
		<DeleteDialog
			target={{ item_ids: [id] }}
			subject={quoted(item.data.title)}
			onclose={() => (isDeleting = false)}
			ondone={finish}
		/>
	{/if}
{:else if item.isError}
	<Dialog title="Item" size="panel" {onclose}>
		<NotLoaded what="The item" query={item} />
	</Dialog>
{/if}
