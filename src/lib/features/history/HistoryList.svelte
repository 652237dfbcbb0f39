<!-- @component The history of one tag or one item. `--inset` sets the rows' side margins. -->
<script lang="ts">
	import { operationsQuery } from '$lib/shared/operations/queries';
	import OperationList from './OperationList.svelte';

	let { tagId, itemId }: { tagId?: string; itemId?: string } = $props();

	const subject = $derived(tagId ?? itemId);
	let turned = $state<{ subject?: string; page: number }>();
	const page = $derived(turned && turned.subject === subject ? turned.page : 1);
	const operations = operationsQuery(() => ({ tag_id: tagId, item_id: itemId, page, size: 10 }));
</script>

<OperationList {operations} onpage={(page) => (turned = { subject, page })}>
	{#snippet empty()}
		<p class="px-(--inset) py-6 text-muted">No changes yet.</p>
	{/snippet}
</OperationList>
