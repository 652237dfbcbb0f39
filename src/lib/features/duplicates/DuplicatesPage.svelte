<script lang="ts">
	import CheckCheck from '@lucide/svelte/icons/check-check';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import { counted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { onlyProposes } from '$lib/shared/proposals/offer';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { formatNumber } from '$lib/ui/format';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import DuplicateFilters from './DuplicateFilters.svelte';
	import { duplicateFilter } from './filter-state';
	import ListView from './ListView.svelte';
	import ProposeDialog from './ProposeDialog.svelte';
	import { sureGroupsQuery } from './queries';
	import { Queue } from './queue.svelte';
	import QueueView from './QueueView.svelte';
	import SureDialog from './SureDialog.svelte';

	const queue = new Queue();
	const sure = sureGroupsQuery(() => duplicateFilter.params, 1);
	let isAccepting = $state(false);

	const sureCount = $derived(sure.data?.total ?? 0);
	const skipped = $derived(queue.skippedKeys.length);
	const undo: Action = $derived({
		label: onlyProposes() ? 'Undo skip' : 'Undo last',
		icon: Undo2,
		keys: 'u',
		disabled: !queue.canUndo,
		run: () => queue.undo()
	});
	const accept: Action = $derived({
		label: `${onlyProposes() ? 'Propose' : 'Merge'} ${sureCount > 0 ? counted(sureCount, 'sure group') : 'sure groups'}`,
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
			{#if skipped > 0}<span aria-hidden="true">·</span><button
					type="button"
					class="link"
					title="Put the skipped groups back in the queue"
					onclick={() => queue.revisitSkipped()}
				>
					{formatNumber(skipped)}
					{queue.skippedAs}
				</button>{/if}
		{/if}
	{/snippet}
	<ActionButton action={undo} variant="ghost" />
	<ActionButton action={accept} />
</PageHeader>

<DuplicateFilters />

{#if duplicateFilter.view === 'list'}<ListView {queue} />{:else}<QueueView {queue} />{/if}

<!-- The dialog keeps its answer, which a reply that arrives after it has closed still reads. -->
{#each queue.proposing ? [queue.proposing] : [] as answer (answer)}
	<ProposeDialog {answer} {queue} />
{/each}
{#if isAccepting}
	<SureDialog {queue} onclose={() => (isAccepting = false)} />
{/if}
