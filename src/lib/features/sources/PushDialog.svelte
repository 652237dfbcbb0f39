<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import PushPreview from './reports/PushPreview.svelte';
	import { howToTakeBack } from './wording';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	const isWordPress = $derived(source.kind === 'wordpress');
	const hasTagRows = $derived(isWordPress || source.mapping?.tags.layout === 'tag_table');
	let deletesEmptyTags = $state(false);
</script>

<OperationDialog
	title="Push to {quoted(source.name)}"
	description="Updates only the tags in the source. Changes that others have made there are kept."
	size="lg"
	submitLabel="Push"
	waitingText="Checking the source…"
	request={{ kind: 'push_source', source_id: source.id, delete_empty_tags: deletesEmptyTags }}
	accepts={({ push }) => push !== undefined}
	claim={({ isRetryable }) => !isRetryable}
	{onclose}
>
	{#snippet children({ failure })}
		<Notice tone="warning">
			<p>{howToTakeBack(source)}</p>
			{#if isWordPress}<p>WordPress updates the “last modified” time of each changed post.</p>{/if}
		</Notice>
		{#if hasTagRows}
			<Checkbox bind:checked={deletesEmptyTags}>
				Also delete the source’s tags that end up unused
			</Checkbox>
		{/if}
		{#if failure}<FailureNotice {failure} />{/if}
	{/snippet}
	{#snippet preview(effect)}<PushPreview {effect} />{/snippet}
</OperationDialog>
