<script lang="ts">
	import Trash from '@lucide/svelte/icons/trash-2';
	import type { Failure } from '$lib/contract/envelope';
	import { ITEM_FIELDS } from '$lib/contract/item';
	import type { SourcedItem } from '$lib/contract/source';
	import { may } from '$lib/shared/account/account';
	import CorrelationId from '$lib/shared/failures/CorrelationId.svelte';
	import { fieldErrors } from '$lib/shared/failures/failures';
	import { runOperation } from '$lib/shared/operations/run';
	import SourceLink from '$lib/shared/sources/SourceLink.svelte';
	import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import SimilarItems from '../discovery/SimilarItems.svelte';
	import BeforeAfter from '../history/BeforeAfter.svelte';
	import type { Edit } from '../history/differences';
	import HistoryList from '../history/HistoryList.svelte';
	import { ItemDraft } from './draft.svelte';
	import { RuleForecast } from './forecast.svelte';
	import ItemFields from './ItemFields.svelte';

	interface Props {
		/** Left out for a new item. */
		item?: SourcedItem;
		/** Reads the item again, so that a save starts from what is stored now. */
		refresh?: () => Promise<{ isError: boolean }>;
		/** How reading it failed, once it has been deleted. */
		absence?: Failure;
		onclose: () => void;
		ondelete?: () => void;
	}

	let { item, refresh, absence, onclose, ondelete }: Props = $props();

	const draft = new ItemDraft(() => item);
	// A new item cannot be previewed without a reference, and its tags may be typed first.
	const forecast = new RuleForecast(draft, () => ({
		...draft.saveRequest,
		ref: draft.get('ref') || '…'
	}));
	const title = $derived(item ? (may('editor') ? 'Edit item' : 'Item') : 'New item');
	let entry = $state<TagEntry>();
	let errors = $state<Record<string, string>>({});
	let isStale = $state(false);
	let theirs = $state.raw<Edit>();
	const isChanged = $derived(draft.isChanged || entry?.isSettled() === false);

	function claim(failure: Failure): boolean {
		errors = fieldErrors(failure);
		isStale = failure.errorCode === 'STALE_ITEM';
		if (isStale) theirs = draft.catchUp();
		return isStale || [...ITEM_FIELDS, 'ref', 'type', 'tags'].some((field) => field in errors);
	}

	async function save(): Promise<void> {
		errors = {};
		if (entry && !(await entry.settle())) return;
		if ((await refresh?.())?.isError) return;
		if (item && !draft.isChanged) onclose();
		else await runOperation(draft.saveRequest, { claim, onaccepted: () => onclose() });
	}
</script>

<Dialog {title} size="panel" {isChanged} {onclose} onsubmit={save}>
	{#if absence}
		<Notice tone="danger">
			<p>This item has been deleted, so it cannot be saved.</p>
			<CorrelationId id={absence.correlationId} />
		</Notice>
	{:else if isStale && item}
		<Notice tone="danger">
			<p class="font-medium">Someone changed this item while you were editing.</p>
			{#if theirs}<BeforeAfter edit={theirs} name={item.title} />{/if}
			<p>Save again to keep what you typed. Their changes to other fields stay.</p>
		</Notice>
	{/if}
	{#if item?.source}
		<p class="flex flex-wrap gap-x-1.5 text-muted">From <SourceLink source={item.source} /></p>
	{/if}
	<ItemFields {draft} {forecast} {item} {errors} bind:entry />
	{#if item}<SimilarItems itemId={item.id} />{/if}
	{#if item && may('staff')}
		<section aria-label="History" class="-mx-5 mt-2 [--inset:--spacing(5)]">
			<h3 class="border-b px-5 pb-2 font-semibold">History</h3>
			<HistoryList itemId={item.id} />
		</section>
	{/if}

	{#snippet footer()}
		{#if may('editor')}
			{#if ondelete && !draft.isLocked}
				<Button variant="ghost" icon={Trash} class="mr-auto" onclick={ondelete}>Delete</Button>
			{/if}
			<Button onclick={onclose}>Cancel</Button>
			<Button type="submit" variant="primary">Save</Button>
		{:else}
			<p class="mr-auto text-muted">Only an editor can change items.</p>
		{/if}
	{/snippet}
</Dialog>
