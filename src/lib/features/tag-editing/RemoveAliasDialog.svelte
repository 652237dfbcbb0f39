<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { DialogProps } from './dialog';

	let { tag, alias, ...dialog }: DialogProps & { tag: Tag; alias: string } = $props();
</script>

<OperationDialog
	title="Remove the alias {quoted(alias)}"
	description="Bookmarks and imports that use it will no longer lead to {quoted(tag.text)}."
	submitLabel="Remove alias"
	danger
	request={{ kind: 'remove_alias', tag_id: tag.id, text: alias }}
	{...dialog}
/>
