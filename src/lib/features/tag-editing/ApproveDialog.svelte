<script lang="ts">
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { selectionOf, type Chosen } from './chosen';
	import ChosenTags from './ChosenTags.svelte';
	import type { DialogProps } from './dialog';

	let { chosen, ...dialog }: DialogProps & { chosen: Chosen } = $props();
</script>

<OperationDialog
	title="Approve the pending tags"
	description="Approved tags are no longer marked Pending or listed in the inbox."
	submitLabel="Approve"
	request={{ kind: 'approve_tags', ...selectionOf(chosen) }}
	{...dialog}
>
	<ChosenTags tags={chosen.tags} />
	{#snippet preview(effect)}<p>{counted(effect.tags_changed, 'tag')} will be approved.</p>{/snippet}
</OperationDialog>
