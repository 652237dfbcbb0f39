<script lang="ts">
	import { MediaQuery } from 'svelte/reactivity';
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { fullBar } from '$lib/ui/bars';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import { tagList, type TagPicks } from './list-state';
	import SortHeader from './SortHeader.svelte';
	import TagRow from './TagRow.svelte';

	interface Props {
		tags: Tag[];
		isLoading: boolean;
		selection: TagPicks;
		actions: TagActions;
	}

	let { tags, isLoading, selection, actions }: Props = $props();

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
	const showsDescriptions = $derived(isWide.current && tags.some(({ description }) => description));

	const cursor = new RowCursor(() => tags);
	offerActions(() => [
		...cursor.moves('tag'),
		cursor.onRow({ label: 'Select this tag', keys: 'x', role: 'administrator' }, (tag) =>
			selection.toggle(tag, false)
		)
	]);
</script>

<table aria-label="Tags" aria-busy={isLoading} class="w-full table-fixed">
	<thead class="sticky top-0 z-10 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)]">
		<tr class="h-9 text-left *:font-medium">
			{#if may('administrator')}<th class="w-11 pl-4 md:w-13 md:pl-6">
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
			<SortHeader label="Items" field="usage_count" class="w-15 text-right sm:w-18" />
			<th class="w-28 max-sm:hidden"><span class="sr-only">Relative use</span></th>
			<SortHeader {...time} class="w-32 text-right max-md:hidden" />
			<th class="w-12 md:w-16"><span class="sr-only">Actions</span></th>
		</tr>
	</thead>
	<tbody bind:this={cursor.list}>
		{#each tags as tag (tag.id)}
			<TagRow
				{tag}
				{mostUsed}
				{showsDescriptions}
				onfocusin={() => cursor.enter(tag)}
				time={tag[time.field]}
				isSelected={selection.has(tag)}
				ontoggle={(asRange) => selection.toggle(tag, asRange)}
				actions={actions.on([tag])}
			/>
		{/each}
	</tbody>
</table>
