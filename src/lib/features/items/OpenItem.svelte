<!-- @component Loads the item that the address names, and opens it in the editor. -->
<script lang="ts">
	import Dialog from '$lib/ui/Dialog.svelte';
	import ErrorState from '$lib/ui/ErrorState.svelte';
	import ItemEditor from './ItemEditor.svelte';
	import { itemQuery } from './queries';

	let { id, onclose }: { id: string; onclose: () => void } = $props();

	const item = itemQuery(() => id);
</script>

{#if item.data}
	<ItemEditor item={item.data} refresh={() => item.refetch()} {onclose} />
{:else if item.isError}
	<Dialog title="Item" size="panel" {onclose}>
		<ErrorState title="The item could not be opened" error={item.error} onretry={item.refetch} />
	</Dialog>
{/if}
