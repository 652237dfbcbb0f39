<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import AskedToWait from './AskedToWait.svelte';
	import { watchSource } from './queries';
	import ConfirmDeletions from './reports/ConfirmDeletions.svelte';
	import PullSkips from './reports/PullSkips.svelte';
	import PullStats from './reports/PullStats.svelte';
	import SourceFailure from './SourceFailure.svelte';
	import TakeOver from './TakeOver.svelte';

	let { source: opened, onclose }: { source: Source; onclose: () => void } = $props();

	const watched = watchSource(() => opened);
	const source = $derived(watched.data ?? opened);
	let isConfirmed = $state(false);
	let isRetyping = $state(false);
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
	isChanged={false}
	accepts={({ pull }) => !isRetyping && (isConfirmed || !pull?.needs_confirmation)}
	claim={({ isRetryable }) => !isRetryable}
	{onclose}
>
	{#snippet children({ failure })}
		<TakeOver {source} bind:isSaving={isRetyping} />
		<AskedToWait {source} />
		<SourceFailure {failure} />
	{/snippet}
	{#snippet preview(effect)}
		{@const { pull } = effect}
		{#if pull}
			<div class="flex flex-col gap-3">
				<PullStats {effect} {pull} />
				{#if pull.needs_confirmation}<ConfirmDeletions {source} {pull} bind:isConfirmed />{/if}
				<PullSkips {pull} />
			</div>
		{/if}
	{/snippet}
</OperationDialog>
