<script lang="ts">
	import ListChecks from '@lucide/svelte/icons/list-checks';
	import { CHART_DAYS } from '$lib/contract/overview';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import { may } from '$lib/shared/account/account';
	import { readList, writeList } from '$lib/shared/account/stored-list';
	import { urlState } from '$lib/shared/navigation/url-state';
	import WaitingLink from '$lib/shared/sources/WaitingLink.svelte';
	import { SET_WORDS, tagSetHref } from '$lib/shared/tags/tag-sets';
	import Button from '$lib/ui/Button.svelte';
	import { formatDay } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import Card from './Card.svelte';
	import Figures from './Figures.svelte';
	import FollowedChanges from './FollowedChanges.svelte';
	import NextSteps from './NextSteps.svelte';
	import Nothing from './Nothing.svelte';
	import RecentActivity from './RecentActivity.svelte';
	import TagBars from './TagBars.svelte';

	const SETS = [
		{ set: 'trending', empty: 'No tags are trending. Imports and merges do not count.' },
		{ set: 'unused', empty: 'Every tag is in use.' },
		{ set: 'stale', empty: 'No tags are stale.' }
	] as const;
	const ROW = 'grid auto-cols-fr gap-4 lg:grid-flow-col';

	const overview = apiQuery('GET /api/overview', () => ({
		params: { utc_offset: -new Date().getTimezoneOffset() }
	}));
	const tagged = $derived(overview.data?.tagging.reduce((sum, { count }) => sum + count, 0) ?? 0);

	let areStepsHidden = $state(readList('hidden-cards').includes('next-steps'));
	const hasSteps = $derived(may('administrator') && !!overview.data?.items.total);
	// Until people tag items, most cards have nothing to show, so the steps take their place.
	const showsSteps = $derived(
		hasSteps && (urlState.get('steps') === 'true' || (tagged === 0 && !areStepsHidden))
	);
	const hidesEmpty = $derived(showsSteps || (tagged === 0 && !may('administrator')));
	const sets = $derived(SETS.filter(({ set }) => !hidesEmpty || overview.data?.[set].total));

	function setStepsHidden(isHidden: boolean): Promise<void> {
		areStepsHidden = isHidden;
		writeList('hidden-cards', isHidden ? ['next-steps'] : []);
		return urlState.set({ steps: isHidden ? null : true }, { replace: true });
	}
</script>

<PageHeader title="Overview">
	<WaitingLink />
	{#if hasSteps}
		<Button variant="ghost" icon={ListChecks} onclick={() => setStepsHidden(showsSteps)}>
			{showsSteps ? 'Hide' : 'Show'} next steps
		</Button>
	{/if}
</PageHeader>

{#if overview.data?.items.total === 0 && overview.data.tags.total === 0}
	<EmptyLibrary />
{:else if overview.data}
	{@const { tagging, most_used } = overview.data}
	<div class="gutter mx-auto flex w-full max-w-360 flex-col gap-4 py-4 md:py-6">
		<Figures overview={overview.data} />

		<div class="grid grid-cols-1 gap-4 lg:grid-cols-3">
			{#if showsSteps}<NextSteps overview={overview.data} />{:else if !hidesEmpty}<Card
					title="Tagging"
					hint="{tagged > 0
						? `${counted(tagged, 'tag')} added`
						: 'No tagging'} in the last {CHART_DAYS} days, apart from imports and merges"
					class={tagged > 0 ? 'lg:col-span-2' : undefined}
				>
					{#if tagged > 0}<div class="min-h-44 px-4 pb-3">
							{#await import('$lib/shared/charts/Chart.svelte') then { default: Chart }}<Chart
									label="Tagging by day"
									points={tagging}
									unit="tag"
									formatTime={formatDay}
									bars
								/>{/await}
						</div>{:else}<Nothing
							text="When people tag items, this chart shows how many tags they add each day."
						/>{/if}
				</Card>{/if}
			<Card
				title="Most used"
				hint="By number of items"
				class={tagged > 0 || showsSteps
					? undefined
					: `-order-1 ${hidesEmpty ? 'lg:col-span-3' : 'lg:col-span-2'}`}
				more={{ label: 'All tags', href: '/aoh/tags' }}
			>
				<TagBars tags={most_used} empty="No item has a tag yet." />
			</Card>
		</div>

		<div class={[ROW, 'empty:hidden']}>
			{#each sets as { set, empty } (set)}
				{@const { total, tags } = overview.data[set]}
				<Card
					title={SET_WORDS[set].label}
					hint={SET_WORDS[set].meaning}
					more={total > 0 ? { label: counted(total, 'tag'), href: tagSetHref(set) } : undefined}
				>
					<TagBars {tags} {empty} sign={set === 'trending' ? '+' : ''} />
				</Card>
			{/each}
		</div>

		{#if may('staff')}
			<div class={ROW}>
				<RecentActivity />
				<FollowedChanges {hidesEmpty} />
			</div>
		{/if}
	</div>
{:else}
	<NotLoaded what="The overview" query={overview} rows={12} />
{/if}
