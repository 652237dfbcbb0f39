<script lang="ts">
	import CheckCheck from '@lucide/svelte/icons/check-check';
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import { counted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import GroupReview from './GroupReview.svelte';
	import { sureGroupsQuery } from './queries';
	import { Queue } from './queue.svelte';
	import SureDialog from './SureDialog.svelte';
	import UpNext from './UpNext.svelte';

	const queue = new Queue();
	const sure = sureGroupsQuery(1);
	let isAccepting = $state(false);

	const sureCount = $derived(sure.data?.total ?? 0);
	const skipped = $derived(queue.skippedCount);
	const undo: Action = $derived({
		label: 'Undo last',
		icon: Undo2,
		keys: 'u',
		disabled: !queue.canUndo,
		run: () => queue.undo()
	});
	const accept: Action = $derived({
		label: `Merge ${sureCount > 0 ? counted(sureCount, 'sure group') : 'sure groups'}`,
		icon: CheckCheck,
		keys: 'a',
		disabled: sureCount === 0,
		run: () => (isAccepting = true)
	});
	offerActions(() => [undo, accept]);
</script>

<PageHeader title="Duplicates">
	{#snippet meta()}
		{#if queue.query.data}
			<span>{formatNumber(queue.remaining)} to review</span>
			{#if skipped > 0}<span>· {formatNumber(skipped)} skipped</span>{/if}
		{/if}
	{/snippet}
	<ActionButton action={undo} variant="ghost" />
	<ActionButton action={accept} />
</PageHeader>

{#if queue.waiting[0]}
	<div class="gutter mx-auto flex w-full max-w-4xl flex-col gap-8 py-6 md:py-8">
		<GroupReview group={queue.waiting[0]} {queue} />
		<UpNext groups={queue.waiting.slice(1, 7)} />
	</div>
{:else if queue.query.isError || !queue.query.data || queue.remaining > 0}
	<NotLoaded what="The duplicates" query={queue.query} />
{:else if skipped > 0}
	<EmptyState
		icon={CircleCheck}
		title="That was the last group"
		description="You skipped {counted(skipped, 'group')} on the way."
	>
		<Button onclick={() => queue.revisitSkipped()}>Review skipped groups</Button>
	</EmptyState>
{:else}
	<EmptyState
		icon={CircleCheck}
		title="No duplicates to review"
		description="Tags that look like two names for one thing appear here. Nothing is merged until you say so."
	>
		<Button href="/aoh/tags">See all tags</Button>
	</EmptyState>
{/if}

{#if isAccepting}
	<SureDialog {queue} onclose={() => (isAccepting = false)} />
{/if}
