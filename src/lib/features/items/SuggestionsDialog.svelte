<!-- @component Goes through the suggestions for a selection. The accepted ones are one operation. -->
<script lang="ts">
	import Lightbulb from '@lucide/svelte/icons/lightbulb';
	import { untrack } from 'svelte';
	import type { ItemSelection } from '$lib/contract/item-filter';
	import { counted } from '$lib/contract/wording';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import EffectInWords from './EffectInWords.svelte';
	import { Review } from './suggestions/review.svelte';
	import ReviewRow from './suggestions/ReviewRow.svelte';

	interface Props {
		target: ItemSelection;
		count: number;
		onclose: () => void;
		ondone: () => void;
	}

	let { target, count, onclose, ondone }: Props = $props();

	const review = new Review(untrack(() => target));
	void review.loadMore();

	const progress = $derived.by(() => {
		const among = review.hasMore
			? `the first ${counted(review.lookedAt, 'item')}`
			: counted(review.lookedAt, 'item');
		return `Suggestions for ${formatNumber(review.items.length)} of ${among}`;
	});
</script>

<OperationDialog
	title="Suggest tags for {counted(count, 'item')}"
	description="Only the tags that you tick are added. No tag is removed."
	size="panel"
	submitLabel={review.acceptedCount > 0
		? `Add ${counted(review.acceptedCount, 'tag')}`
		: 'Add tags'}
	request={review.request}
	isChanged={review.acceptedCount > 0}
	{onclose}
	{ondone}
>
	{#if review.items.length > 0}
		<div class="-mb-2 flex flex-wrap items-center gap-1.5">
			<p role="status" class="mr-auto text-muted tabular-nums">{progress}</p>
			<Button size="sm" variant="ghost" onclick={() => review.clear()}>Untick all</Button>
			<Button size="sm" disabled={!review.hasStrong} onclick={() => review.acceptStrong()}>
				Tick the strong ones
			</Button>
		</div>
	{/if}
	<div class="max-h-[max(16rem,100dvh-23rem)] overflow-y-auto rounded-lg border">
		{#if review.items.length > 0}
			<ul aria-label="Suggestions">
				{#each review.items as item (item.id)}<ReviewRow {item} {review} />{/each}
			</ul>
		{:else if review.isLoading}
			<Skeleton rows={5} />
		{:else if !review.failure}
			<EmptyState
				icon={Lightbulb}
				title={review.hasMore
					? `No suggestions for the first ${counted(review.lookedAt, 'item')}`
					: 'No suggestions'}
				description="Suggestions are learned from your tagged items. Tag a few like these, and try again."
			/>
		{/if}
		{#if review.hasMore && review.lookedAt > 0}
			<div class="flex justify-center border-t p-2">
				<Button size="sm" busy={review.isLoading} onclick={() => review.loadMore()}>
					Look at more items
				</Button>
			</div>
		{/if}
	</div>
	{#if review.failure}
		<FailureNotice failure={review.failure} onretry={() => review.loadMore()} />
	{/if}
	{#snippet preview(effect)}
		<EffectInWords {effect} outcome="change" skipReason="locked, deleted, or with too many tags" />
	{/snippet}
</OperationDialog>
