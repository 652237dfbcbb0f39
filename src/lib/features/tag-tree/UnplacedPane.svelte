<script lang="ts">
	import ArrowRight from '@lucide/svelte/icons/arrow-right';
	import Check from '@lucide/svelte/icons/check';
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import { counted, quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import { turnToPage, urlState } from '$lib/shared/navigation/url-state';
	import ColourDot from '$lib/shared/tags/ColourDot.svelte';
	import PatternField from '$lib/shared/tags/PatternField.svelte';
	import { patternProblem } from '$lib/shared/tags/queries';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Pagination from '$lib/ui/Pagination.svelte';
	import SelectionHeader from '$lib/ui/SelectionHeader.svelte';
	import DropZone from './DropZone.svelte';
	import type { Organiser } from './organiser.svelte';
	import PaneHeading from './PaneHeading.svelte';
	import TagGrid from './TagGrid.svelte';

	let { organiser }: { organiser: Organiser } = $props();

	const { unplaced, dragged } = $derived(organiser);
	const { query, tags, total, picks, search } = $derived(unplaced);
	const error = $derived(patternProblem(query));
	const isSearching = $derived(!!(search.query || search.pattern));
	const selectedHere = $derived(tags.filter((tag) => picks.has(tag)).length);

	const listing = $derived(JSON.stringify([search, urlState.pageNumber]));
	$effect(() => {
		void listing;
		unplaced.cursorId = undefined;
		unplaced.element?.scrollTo(0, 0);
	});
</script>

<PaneHeading title="Unplaced" tally={total > 0 && total === tags.length && counted(total, 'tag')}>
	{#if query.data}
		<Pagination label="Pages of unplaced tags" page={query.data.page} onchange={turnToPage} />
	{/if}
</PaneHeading>
<PatternField
	label="Search unplaced tags"
	class="gutter shrink-0 border-b pb-2.5"
	{...search}
	{error}
	onsearch={(wanted) => (unplaced.search = wanted)}
/>

{#if tags.length > 0}
	{#if may('editor')}
		<SelectionHeader
			rows={tags.length}
			selected={selectedHere}
			elsewhere={picks.filter ? 0 : unplaced.count - selectedHere}
			matching={!picks.filter &&
				total > tags.length &&
				(isSearching || selectedHere === tags.length) &&
				total}
			onchange={(isSelected) => picks.set(tags, isSelected)}
			onselectall={() => unplaced.selectAll()}
		/>
	{/if}
	<TagGrid
		role="grid"
		aria-label="Unplaced tags"
		aria-busy={query.isPlaceholderData}
		{organiser}
		side={unplaced}
		rowRem={2.75}
	>
		{#snippet cells({ tag, tabindex })}
			{@const suggestion = unplaced.suggestions.get(tag.id)}
			<div role="rowheader" class="min-w-0 flex-1">
				<div class="flex items-center gap-2">
					<a
						href={tagHref(tag.id)}
						dir="auto"
						tabindex="-1"
						draggable="false"
						class="min-w-6 truncate leading-6 font-medium hover:underline"
					>
						{tag.text}
					</a>
					<ColourDot name={tag.text} />
				</div>
				{#if suggestion}
					<p class="-mt-0.5 truncate text-xs text-muted" title={suggestion.reason}>
						<ArrowRight class="inline size-3 align-[-2px]" />
						<span class="sr-only">Suggested parent:</span>
						<bdi class="font-medium text-accent-ink">{suggestion.parent.text}</bdi>
						· {suggestion.reason}
					</p>
				{/if}
			</div>
			<div role="gridcell" class="flex shrink-0 items-center gap-2">
				{#if suggestion && may('administrator')}
					<IconButton
						label="Put {quoted(tag.text)} under {quoted(suggestion.parent.text)}"
						icon={Check}
						variant="secondary"
						size="icon-sm"
						class="max-sm:hidden"
						{tabindex}
						onclick={organiser.accept({ tags: [tag] }).run}
					/>
				{/if}
				<span class="text-right text-muted tabular-nums sm:min-w-16">
					{counted(tag.usage_count, 'item')}
				</span>
			</div>
		{/snippet}
	</TagGrid>
{:else if !query.data}
	{#if !error}<NotLoaded what="The unplaced tags" {query} />{/if}
{:else if isSearching}
	<EmptyState title="No unplaced tag matches">
		<Button href={urlState.href({ unplaced: null, pattern: null })}>Clear the search</Button>
	</EmptyState>
{:else}
	<EmptyState
		icon={CircleCheck}
		title="No tag is unplaced"
		description="A tag with no parent and no child tags will appear here."
	/>
{/if}

{#if dragged?.chosen.tags.some(({ parent_id }) => parent_id)}
	<DropZone label="Drop here to remove the parent" action={organiser.move(dragged, null)} />
{/if}
