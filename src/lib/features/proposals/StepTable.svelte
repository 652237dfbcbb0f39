<script lang="ts">
	import type { Snippet } from 'svelte';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import type { Review, StepView } from './review.svelte';
	import StepRow from './StepRow.svelte';

	const PAGE_SIZE = 100;

	interface Props {
		review: Review;
		hasTicks: boolean;
		/** Ends the toolbar. */
		children: Snippet;
	}

	let { review, hasTicks, children }: Props = $props();

	const { matches, ticks } = $derived(review);
	const isOpen = $derived(review.proposal?.status === 'open');
	const number = $derived(urlState.pageNumber);
	const shown = $derived(matches.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE));
	const views: { value: StepView; label: string }[] = $derived([
		{ value: 'all', label: 'All' },
		{ value: 'left-out', label: `Left out ${formatNumber(review.leftOut.length)}` },
		...(isOpen
			? [{ value: 'unfit' as const, label: `Do not fit ${formatNumber(review.unfit.length)}` }]
			: [])
	]);

	const cursor = new RowCursor(() => shown);
	const tick = { label: 'Tick or untick this step', keys: 'x' };
	offerActions(() =>
		hasTicks
			? [...cursor.moves('step'), cursor.onRow(tick, (step) => review.toggle(step, false))]
			: []
	);
</script>

<Toolbar>
	<SearchField
		label="Search steps"
		value={urlState.get('query')}
		onsearch={(query) => urlState.setFilter({ query }, { replace: true })}
	/>
	<Segmented
		label="Steps to show"
		value={review.view}
		options={views}
		onchange={(view) => urlState.setFilter({ only: view === 'all' ? null : view })}
	/>
	{@render children()}
	<p role="status" class="ml-auto leading-8 text-muted max-md:sr-only">
		{#if !review.isChecked}
			Checking the other steps…
		{:else if review.unfit.length > 0}
			<span class="text-warning">Steps that do not fit will be left out</span>
		{/if}
	</p>
</Toolbar>

{#if matches.length > 0}
	<table
		aria-label="Steps"
		aria-busy={!review.isChecked}
		class="w-full text-left normal-nums [--inset:--spacing(4)] md:[--inset:--spacing(6)]"
	>
		<thead class="sticky top-0 z-10 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)]">
			<tr class="h-8 *:font-medium">
				{#if hasTicks}
					<th class="w-0 pl-(--inset)">
						<Checkbox
							aria-label="Include every step that matches"
							class="align-middle"
							disabled={ticks.of === 0}
							checked={ticks.on > 0 && ticks.on === ticks.of}
							indeterminate={ticks.on > 0 && ticks.on < ticks.of}
							onclick={() => review.tickMatches(ticks.on < ticks.of)}
						/>
					</th>
				{/if}
				<th class="w-0 pr-3 text-right first:pl-(--inset)">No.</th>
				<th>Step</th>
				<th class="w-0 pr-(--inset) pl-3 text-right">
					{#if isOpen}Items{:else}<span class="sr-only">Outcome</span>{/if}
				</th>
			</tr>
		</thead>
		<tbody bind:this={cursor.list}>
			{#each shown as step (step.id)}
				<StepRow {step} {review} {hasTicks} onenter={() => cursor.enter(step)} />
			{/each}
		</tbody>
	</table>
{:else}
	<EmptyState title="No steps match">
		<Button onclick={() => urlState.setFilter({ query: null, only: null })}>Clear filters</Button>
	</EmptyState>
{/if}
<UrlPagination
	label="Pages of steps"
	page={{ number, size: PAGE_SIZE, total_records: matches.length }}
/>
