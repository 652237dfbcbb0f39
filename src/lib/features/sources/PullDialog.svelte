<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ConfirmDeletions from './reports/ConfirmDeletions.svelte';
	import PullSkips from './reports/PullSkips.svelte';
	import PullStats from './reports/PullStats.svelte';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	let isConfirmed = $state(false);
</script>

<OperationDialog
	title="Pull from {quoted(source.name)}"
	description={source.checked_at
		? 'Brings in what has changed in the source. Your changes are kept, and you can undo the pull.'
		: 'Brings in the source’s items and their tags. The source is not changed, and you can undo the pull.'}
	size="lg"
	submitLabel="Pull"
	waitingText="Reading the source…"
	request={{ kind: 'pull_source', source_id: source.id, confirm_deletions: isConfirmed }}
	accepts={({ pull }) => isConfirmed || !pull?.deletes_most}
	claim={({ isRetryable }) => !isRetryable}
	{onclose}
>
	{#snippet children({ failure })}
		{#if failure}<FailureNotice {failure} />{/if}
	{/snippet}
	{#snippet preview(effect)}
		{@const { pull } = effect}
		{#if pull}
			<div class="flex flex-col gap-3">
				<PullStats {effect} {pull} />
				{#if pull.deletes_most}<ConfirmDeletions {source} {pull} bind:isConfirmed />{/if}
				<PullSkips {pull} />
			</div>
		{/if}
	{/snippet}
</OperationDialog>
