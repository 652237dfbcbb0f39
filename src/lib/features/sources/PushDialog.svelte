<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { SOURCE_KINDS } from '$lib/shared/sources/kinds';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import AskedToWait from './AskedToWait.svelte';
	import { watchSource } from './queries';
	import { openQuestions } from './questions/answers.svelte';
	import QuestionsDialog from './questions/QuestionsDialog.svelte';
	import PushPreview from './reports/PushPreview.svelte';
	import SourceFailure from './SourceFailure.svelte';
	import { howToTakeBack } from './wording';

	let { source: opened, onclose }: { source: Source; onclose: () => void } = $props();

	// The preview can raise a question, or be made to wait.
	const watched = watchSource(() => opened);
	const source = $derived(watched.data ?? opened);
	let deletesEmptyTags = $state(false);
</script>

{#if openQuestions(source).length > 0}
	<QuestionsDialog {source} {onclose} />
{:else}
	<OperationDialog
		title="Push to {quoted(source.name)}"
		description="Updates the tags in the source. Changes that others have made there are kept."
		size="lg"
		submitLabel="Push"
		waitingText="Checking the source…"
		request={{ kind: 'push_source', source_id: source.id, delete_empty_tags: deletesEmptyTags }}
		accepts={({ push }) => push !== undefined}
		claim={({ isRetryable }) => !isRetryable}
		{onclose}
	>
		{#snippet children({ failure })}
			<Notice tone="warning">{howToTakeBack(source)}</Notice>
			{#if SOURCE_KINDS[source.kind].hasTagRows(source)}
				<Checkbox bind:checked={deletesEmptyTags}>
					Also delete the source’s tags that end up unused
				</Checkbox>
			{/if}
			<AskedToWait {source} />
			<SourceFailure {failure} />
		{/snippet}
		{#snippet preview(effect)}<PushPreview {effect} showsDeleted={deletesEmptyTags} />{/snippet}
	</OperationDialog>
{/if}
