<script lang="ts">
	import Ban from '@lucide/svelte/icons/ban';
	import CirclePlay from '@lucide/svelte/icons/circle-play';
	import History from '@lucide/svelte/icons/history';
	import Redo2 from '@lucide/svelte/icons/redo-2';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import { isUnfinished } from '$lib/contract/operation';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { isNotFound } from '$lib/shared/api/client';
	import OtherChanges from '$lib/shared/failures/OtherChanges.svelte';
	import { replayHref } from '$lib/shared/navigation/links';
	import { operationQuery } from '$lib/shared/operations/queries';
	import StatusBadge from '$lib/shared/operations/StatusBadge.svelte';
	import { canCancel, canUndo, undoVerb } from '$lib/shared/operations/undo';
	import { cancelOperation } from '$lib/shared/operations/watch';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Progress from '$lib/ui/Progress.svelte';
	import ResultReport from '../import/ResultReport.svelte';
	import { STOPPED_PUSH } from '../sources/wording';
	import Changes from './Changes.svelte';
	import EntryRewindDialog from './EntryRewindDialog.svelte';
	import HistoryList from './HistoryList.svelte';
	import { KINDS } from './kinds';
	import OperationFacts from './OperationFacts.svelte';
	import UndoDialog from './UndoDialog.svelte';

	let { id }: { id: string } = $props();

	const query = operationQuery(() => id);
	const operation = $derived(query.data);
	let dialog = $state<'undo' | 'rewind'>();
	const onclose = (): void => (dialog = undefined);

	const actions = $derived.by((): Action[] => {
		if (operation && canCancel(operation)) {
			const disabled = operation.cancel_requested;
			return [{ label: 'Cancel', icon: Ban, disabled, run: () => cancelOperation(id) }];
		}
		if (!operation || !canUndo(operation)) return [];
		const label = undoVerb(operation);
		const icon = label === 'Undo' ? Undo2 : Redo2;
		return [{ label, icon, keys: 'u', run: () => (dialog = 'undo') }];
	});
	const rewind: Action = {
		label: 'Restore to this moment',
		icon: History,
		role: 'administrator',
		run: () => (dialog = 'rewind')
	};
	offerActions(() => (operation?.status === 'done' ? [...actions, rewind] : actions));
</script>

<PageHeader
	title={operation ? KINDS[operation.kind].label : 'Change'}
	parent={{ label: 'History', href: '/aoh/history' }}
>
	{#snippet meta()}
		{#if operation}<StatusBadge {operation} />{/if}
	{/snippet}
	{#if operation?.status === 'done' && may('support')}
		<Button icon={CirclePlay} compact href={replayHref(operation)}>Replay from here</Button>
	{/if}
	{#if operation?.status === 'done'}<ActionButton compact action={rewind} />{/if}
	{#each actions as action (action.label)}<ActionButton {action} />{/each}
</PageHeader>

{#if operation}
	<div class="gutter mx-auto flex w-full max-w-4xl flex-col gap-6 py-6 md:py-8">
		<h2 class="text-xl font-semibold tracking-tight wrap-anywhere">{operation.summary}</h2>
		<OperationFacts {operation} />
		{#if isUnfinished(operation.status)}
			<Progress label="Progress" {...operation.progress} />
		{:else if operation.status === 'done'}
			{#if operation.result}<ResultReport result={operation.result} />{/if}
			{#if operation.kind === 'undo_many' && !operation.undoes}
				<section aria-label="Changes that it reversed">
					<h2 class="mb-2 font-semibold">Changes that it reversed</h2>
					<div class="overflow-hidden rounded-lg border [--inset:--spacing(3)]">
						<div class="-mb-px"><HistoryList undoId={id} /></div>
					</div>
				</section>
			{/if}
			{#if operation.kind !== 'push_source'}<Changes {id} />{/if}
		{:else if operation.error}
			<Notice tone="danger">
				<p>{operation.error.userMessage}</p>
				<OtherChanges failure={operation.error} />
				{#if operation.kind === 'push_source'}<p>{STOPPED_PUSH}</p>{/if}
			</Notice>
		{:else if operation.kind === 'push_source'}
			<Notice>It was cancelled. {STOPPED_PUSH}</Notice>
		{:else}
			<Notice>It was cancelled, so nothing was changed.</Notice>
		{/if}
	</div>
	{#if dialog === 'undo'}
		<UndoDialog operations={[operation]} {onclose} />
	{:else if dialog === 'rewind'}
		<EntryRewindDialog {operation} {onclose} />
	{/if}
{:else if isNotFound(query.error)}
	<EmptyState
		title="This change is not in the history"
		description="The link may be mistyped, or belong to another tenant."
	>
		<Button href="/aoh/history">See all changes</Button>
	</EmptyState>
{:else}
	<NotLoaded what="This change" {query} />
{/if}
