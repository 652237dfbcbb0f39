<!-- @component What a run has done, with one undo for all of it. -->
<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import Undo from '@lucide/svelte/icons/undo-2';
	import { counted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { newUuid } from '$lib/shared/api/client';
	import { operationHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { skippedInWords } from '$lib/shared/operations/skips';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { confirmDiscard } from '$lib/ui/drafts.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import UndoDialog from '../../history/UndoDialog.svelte';
	import { listHref } from './address';
	import ChangeChips from './ChangeChips.svelte';
	import type { Run } from './run.svelte';

	let { run }: { run: Run } = $props();

	let isUndoing = $state(false);
	const seen = $derived(run.visits.filter(({ isPassed }) => isPassed));
	const outcomes = $derived(seen.flatMap(({ outcome }) => outcome ?? []));
	const operations = $derived(seen.flatMap(({ saved }) => saved.map((one) => one.operation)));
	const isSaving = $derived(run.saves.waiting.length > 0);
	const skipped = $derived(run.undoing?.result && skippedInWords(run.undoing.result));
	const title = $derived.by(() => {
		if (run.saves.outage) return 'Your last changes are not saved yet';
		if (isSaving) return 'Saving your last changes…';
		if (run.undoing) return 'Your changes were undone';
		return `You changed the tags of ${counted(outcomes.length, 'item')}`;
	});

	const back: Action = $derived(
		run.isPastTheEnd
			? { label: 'Back', keys: 'k', run: () => run.back() }
			: { label: 'Go on tagging', keys: 'k', run: () => run.setStopped(false) }
	);
	const undo: Action = $derived({
		label: 'Undo all',
		icon: Undo,
		keys: 'u',
		disabled: isSaving || operations.length === 0,
		run: () => (isUndoing = true)
	});
	offerActions(() => [back, undo]);
</script>

<div class="gutter mx-auto flex w-full max-w-3xl flex-col gap-5 py-8">
	<h2
		tabindex="-1"
		aria-live="polite"
		class="flex items-center gap-2 text-xl font-semibold outline-none"
		{@attach (heading) => heading.focus()}
	>
		{#if !isSaving}<CircleCheck class="size-5 text-success" />{/if}{title}
	</h2>
	{#if !run.undoing}
		<Stats
			isStale={isSaving}
			stats={{
				'Tags added': outcomes.flatMap(({ add }) => add).length,
				'Tags removed': outcomes.flatMap(({ remove }) => remove).length,
				'Items not changed': seen.length - outcomes.length,
				'Items to go': run.isPastTheEnd ? null : run.total && run.total - seen.length
			}}
		/>
	{:else if skipped}
		<a class="link" href={operationHref(run.undoing.id)}>{skipped} skipped: see why</a>
	{/if}
	<div class="flex flex-wrap gap-2">
		<Button variant="primary" href={listHref()}>Go to the items</Button>
		<ActionButton action={back} />
		<Button onclick={() => confirmDiscard(() => urlState.set({ run: newUuid() }))}>
			Start again
		</Button>
		<ActionButton action={undo} />
	</div>
	{#if seen.length > 0 && !run.undoing}
		<ul aria-label="Items of this run" class="divide-y rounded-lg border">
			{#each seen as visit (visit.item.id)}
				<li class="flex flex-wrap items-center justify-between gap-x-3 gap-y-1 px-3 py-2">
					<button
						type="button"
						dir="auto"
						class="min-h-6 min-w-40 flex-1 text-start font-medium wrap-anywhere hover:underline"
						onclick={() => run.open(visit)}
					>
						{visit.title}
					</button>
					{#if visit.outcome}
						<ChangeChips change={visit.outcome} />
					{:else}
						<span class="text-muted">
							{run.saves.of(visit).length > 0
								? 'Saving…'
								: visit.unsaved
									? 'Not saved'
									: 'Not changed'}
						</span>
					{/if}
				</li>
			{/each}
		</ul>
	{/if}
</div>

{#if isUndoing}
	<UndoDialog
		{operations}
		onclose={() => (isUndoing = false)}
		ondone={(operation) => run.noteUndone(operation)}
	/>
{/if}
