<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ChosenTags from './ChosenTags.svelte';
	import { nameOrCount, type DialogProps } from './dialog';

	let { tags, ...dialog }: DialogProps & { tags: Tag[] } = $props();
</script>

<OperationDialog
	title="Restore {nameOrCount(tags)}"
	description="A restored tag is back on the items it had, and can be chosen again."
	submitLabel="Restore"
	request={{ kind: 'restore_tags', tag_ids: tags.map(({ id }) => id) }}
	{...dialog}
>
	<ChosenTags {tags} />
</OperationDialog>
