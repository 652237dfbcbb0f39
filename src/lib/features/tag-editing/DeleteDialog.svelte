<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import type { DialogProps } from './dialog';

	let { tag, ...dialog }: DialogProps & { tag: Tag } = $props();
</script>

<OperationDialog
	title="Delete {quoted(tag.text)} permanently"
	submitLabel="Delete permanently"
	danger
	request={{ kind: 'delete_tag', tag_id: tag.id }}
	{...dialog}
>
	<Notice tone="warning">
		<p class="font-semibold">This cannot be undone.</p>
		{#if tag.is_shared}
			<p>
				The tag is also deleted in the TAG service. Other services that use it may be left with
				orphaned records, which point to a tag that no longer exists.
			</p>
		{/if}
	</Notice>
	{#snippet preview()}
		<p>
			{#if tag.status === 'merged'}
				Its merge can no longer be undone, and links to it stop working. The tag that it was merged
				into keeps the items, and keeps this name as an alias.
			{:else}
				It can no longer be restored to its {counted(tag.usage_count, 'item')}, and its name becomes
				free.
			{/if}
		</p>
	{/snippet}
</OperationDialog>
