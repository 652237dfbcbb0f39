<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ReversalPreview from '$lib/shared/operations/ReversalPreview.svelte';
	import { tagQuery } from '$lib/shared/tags/queries';
	import type { DialogProps } from './dialog';

	let { tag, ...dialog }: DialogProps & { tag: Tag } = $props();

	const survivor = tagQuery(() => tag.merged_into);
	const survivorName = $derived(
		survivor.data ? quoted(survivor.data.text) : 'The tag that was kept'
	);
</script>

<OperationDialog
	title="Unmerge {quoted(tag.text)}"
	description="It becomes a separate tag again, and returns to its items. Other tags from the same merge stay merged."
	submitLabel="Unmerge"
	request={{ kind: 'unmerge_tag', tag_id: tag.id }}
	{...dialog}
>
	<p class="wrap-anywhere">
		{survivorName} is removed from the items that have it only because {quoted(tag.text)} was merged.
	</p>
	{#snippet preview(effect)}<ReversalPreview {effect} />{/snippet}
</OperationDialog>
