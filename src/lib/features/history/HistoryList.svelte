<!-- @component The history of one tag or one item, or what one undo reversed. `--inset` sets the rows' side margins. -->
<script lang="ts">
	import { operationsQuery } from '$lib/shared/operations/queries';
	import OperationList from './OperationList.svelte';

	let { tagId, itemId, undoId }: { tagId?: string; itemId?: string; undoId?: string } = $props();

	const subject = $derived(tagId ?? itemId ?? undoId);
	let turned = $state<{ subject?: string; page: number }>();
	const page = $derived(turned && turned.subject === subject ? turned.page : 1);
	const operations = operationsQuery(() => ({
		tag_id: tagId,
		item_id: itemId,
		reversed_by: undoId,
		page,
		size: 10
	}));
</script>

<OperationList {operations} onpage={(page) => (turned = { subject, page })}>
	{#snippet empty()}
		<p class="px-(--inset) py-6 text-muted">No changes yet.</p>
	{/snippet}
</OperationList>
