<script lang="ts">
	import { MediaQuery } from 'svelte/reactivity';
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { fullBar } from '$lib/ui/bars';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import type { Describing } from './describing.svelte';
	import DescriptionEditor from './DescriptionEditor.svelte';
	import { tagList, type TagPicks } from './list-state';
	import SortHeader from './SortHeader.svelte';
	import TagRow from './TagRow.svelte';

	interface Props {
		tags: Tag[];
		isLoading: boolean;
		selection: TagPicks;
		actions: TagActions;
		describing: Describing;
	}

	let { tags, isLoading, selection, actions, describing }: Props = $props();

	const TIMES = [
		{ field: 'last_used_at', label: 'Last used' },
		{ field: 'updated_at', label: 'Changed' },
		{ field: 'created_at', label: 'Created' }
	] as const;

	// The one column of times shows the time that the list is sorted by.
	const time = $derived(TIMES.find(({ field }) => tagList.sort.startsWith(field)) ?? TIMES[0]);
	const mostUsed = $derived(fullBar(tags.map(({ usage_count }) => usage_count)));
	const selected = $derived(tags.filter((tag) => selection.has(tag)).length);
	const isWide = new MediaQuery('min-width: 64rem');
	const isTablet = new MediaQuery('min-width: 48rem');
	const asksForDescriptions = $derived(
		may('administrator') && (tagList.only === 'undescribed' || describing.hasBegun)
	);
	const showsDescriptions = $derived(
		isWide.current && (asksForDescriptions || tags.some(({ description }) => description))
	);
	const showsParents = $derived(isTablet.current && tags.some(({ parent_id }) => parent_id));
	// A span over more columns than there are would add some.
	const isPhone = new MediaQuery('width < 40rem');
	const columns = $derived(
		4 + [!isPhone.current, isTablet.current, showsDescriptions, showsParents].filter(Boolean).length
	);

	const cursor = new RowCursor(() => tags);
	offerActions(() => [
		...cursor.moves('tag'),
		cursor.onRow({ label: 'Select this tag', keys: 'x', role: 'editor' }, (tag) =>
			selection.toggle(tag, false)
		)
	]);
</script>

<table aria-label="Tags" aria-busy={isLoading} class="w-full table-fixed">
	<thead class="sticky top-0 z-10 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)]">
		<tr class="h-9 text-left *:font-medium">
			{#if may('editor')}<th class="w-11 pl-4 md:w-13 md:pl-6">
					<Checkbox
						aria-label="Select all on this page"
						class="align-middle"
						checked={selected === tags.length}
						indeterminate={selected > 0 && selected < tags.length}
						onclick={() => selection.set(tags, selected < tags.length)}
					/>
				</th>{:else}<td class="w-4 md:w-6"></td>{/if}
			<SortHeader label="Name" field="text" />
			{#if showsDescriptions}<th>Description</th>{/if}
			{#if showsParents}<th class="w-40">Parent</th>{/if}
			<SortHeader label="Items" field="usage_count" class="w-15 text-right sm:w-18" />
			<th class="w-28 max-sm:hidden"><span class="sr-only">Relative use</span></th>
			<SortHeader {...time} class="w-32 text-right max-md:hidden" />
			<th class="w-12 md:w-16"><span class="sr-only">Actions</span></th>
		</tr>
	</thead>
	<tbody bind:this={cursor.list}>
		{#each tags as tag (tag.id)}
			{@const draft = describing.drafts.get(tag.id)}
			{@const isEditing = !!draft && !draft.isSaving}
			<TagRow
				{tag}
				{mostUsed}
				{showsDescriptions}
				{showsParents}
				{asksForDescriptions}
				{isEditing}
				ondescribe={() => actions.describe(tag).run()}
				onundo={describing.undoFor(tag)}
				onfocusin={() => cursor.enter(tag)}
				time={tag[time.field]}
				isSelected={selection.has(tag)}
				ontoggle={(asRange) => selection.toggle(tag, asRange)}
				actions={actions.on([tag])}
			/>
			{#if draft && isEditing}
				<tr class="border-b bg-canvas" onfocusin={() => cursor.enter(tag)}>
					<td></td>
					<td colspan={columns - 1} class="pr-4 pb-3">
						<DescriptionEditor {draft} {describing} onleave={() => cursor.reclaim()} />
					</td>
				</tr>
			{/if}
		{/each}
	</tbody>
</table>
