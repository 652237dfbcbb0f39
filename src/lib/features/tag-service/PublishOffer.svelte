<script lang="ts">
	import CloudUpload from '@lucide/svelte/icons/cloud-upload';
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Stats from '$lib/ui/Stats.svelte';

	let { count }: { count: number } = $props();

	let isOpen = $state(false);
</script>

<section aria-label="Unpublished tags" class="flex flex-col items-start gap-2">
	<h3 class="font-semibold">{counted(count, 'tag is', 'tags are')} only in Tagwright</h3>
	<p class="text-muted">
		Other services cannot use a tag until it is published. Its items and links are kept.
	</p>
	<Button variant="primary" icon={CloudUpload} onclick={() => (isOpen = true)}>
		Publish {counted(count, 'tag')}
	</Button>
</section>

{#if isOpen}
	<OperationDialog
		title="Publish to the TAG service"
		description="Each tag’s name and description is sent. Items and aliases stay here."
		submitLabel="Publish"
		request={{ kind: 'publish_tags' }}
		onclose={() => (isOpen = false)}
	>
		<Notice tone="warning">
			Other services, and possibly other tenants, will see these tags. This cannot be undone.
		</Notice>
		{#snippet preview({ tags_changed })}
			<Stats stats={{ 'Tags published': tags_changed }} />
		{/snippet}
	</OperationDialog>
{/if}
