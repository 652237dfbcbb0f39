<!-- @component A run's progress and unsaved work, above its current item or its summary. -->
<script lang="ts">
	import { onMount, untrack } from 'svelte';
	import { toast } from 'svelte-sonner';
	import { counted } from '$lib/contract/wording';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import Picture from '$lib/shared/pictures/Picture.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { guardDraft } from '$lib/ui/drafts.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Progress from '$lib/ui/Progress.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import { listHref } from './address';
	import { steadyGroupKeys } from './group-keys';
	import ItemForm from './ItemForm.svelte';
	import NotSaved from './NotSaved.svelte';
	import NotSavedToast from './NotSavedToast.svelte';
	import type { Run } from './run.svelte';
	import RunSummary from './RunSummary.svelte';

	const PICTURES_AHEAD = 3;

	const props: { run: Run } = $props();
	const run = untrack(() => props.run);
	const { saves } = run;

	const keyGroups = steadyGroupKeys();
	const groups = $derived(keyGroups(tagTree.forest));
	const isOver = $derived(run.isStopped || run.isPastTheEnd);
	const notSaved = $derived(
		isOver ? run.visits.filter(({ unsaved, problem }) => unsaved || problem) : run.problems
	);
	const ahead = $derived(run.visits.slice(run.place + 1, run.place + 1 + PICTURES_AHEAD));
	guardDraft({ isChanged: () => run.visits.some(({ unsaved }) => unsaved) });

	onMount(() => {
		const href = location.pathname + location.search;
		run.onchange = undefined;
		toast.dismiss(href);
		void run.fetchAhead();
		void saves.send();
		return () => {
			run.onchange = () => warnElsewhere(href);
			// While a page is being taken down, state still reads as it did before.
			queueMicrotask(() => run.onchange?.());
		};
	});

	function warnElsewhere(href: string): void {
		if (!saves.outage && run.problems.length === 0) return void toast.dismiss(href);
		const componentProps = { href };
		toast.custom(NotSavedToast, { id: href, componentProps, duration: Infinity, important: true });
	}
</script>

<PageHeader title="Tag one by one" parent={{ label: 'Items', href: listHref() }}>
	{#if !isOver}
		<span class="text-xs text-muted tabular-nums max-sm:hidden">
			{#if saves.outage}
				Not saved yet
			{:else if saves.waiting.length > 0}
				Saving {counted(saves.waiting.length, 'change')}…
			{:else if run.visits.some(({ outcome }) => outcome) && run.problems.length === 0}
				All saved
			{/if}
		</span>
		<Button onclick={() => run.setStopped(true)}>Finish</Button>
	{/if}
</PageHeader>

<div class="gutter mx-auto flex w-full max-w-6xl shrink-0 flex-col gap-3 pt-3">
	{#if run.total}
		<div class="flex items-center gap-3 text-xs whitespace-nowrap text-muted tabular-nums">
			<Progress label="Items done" done={run.place} total={run.total} />
			{#if !isOver}<span>{formatNumber(run.place + 1)} of {formatNumber(run.total)}</span>{/if}
		</div>
	{/if}
	{#if saves.outage}
		<FailureNotice
			heading="{counted(saves.waiting.length, 'change is', 'changes are')} waiting to be saved"
			failure={saves.outage}
			onretry={() => saves.send()}
		/>
	{/if}
	{#if notSaved.length > 0}<NotSaved {run} visits={notSaved} />{/if}
	{#if run.failure && !run.current && !isOver}
		<FailureNotice
			heading="The next item could not be loaded"
			failure={run.failure}
			onretry={() => run.fetchAhead()}
		/>
	{/if}
</div>

{#if run.current}
	<!-- A refusal gives choices back, and discarding it takes them away, so both start a new form. -->
	{#key run.current}{#key run.current.problem}
			<ItemForm {run} visit={run.current} {groups} />
		{/key}{/key}
	<!-- In sight of the browser, which loads no picture that is hidden or far off. -->
	<div aria-hidden="true" class="pointer-events-none fixed top-0 opacity-0">
		{#each ahead as { item } (item.id)}<Picture
				url={item.image_url}
				alt=""
				class="size-px"
			/>{/each}
	</div>
{:else if run.total === 0}
	<EmptyState title="No items to tag" description="Nothing matches this filter.">
		<Button href={listHref()}>Go to the items</Button>
	</EmptyState>
{:else if isOver}
	<RunSummary {run} />
{:else if !run.failure}
	<Skeleton rows={8} />
{/if}
