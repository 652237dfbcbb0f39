<!-- @component The rows or cards of the Items page, which the keyboard can walk, select and edit. -->
<script lang="ts">
	import Pencil from '@lucide/svelte/icons/pencil';
	import { untrack } from 'svelte';
	import type { Item } from '$lib/contract/item';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import { placeAmong } from '$lib/ui/place-among';
	import ItemRow from './ItemRow.svelte';
	import { itemList } from './list-state';
	import { facetsQuery, itemQuery } from './queries';
	import RowEditor from './RowEditor.svelte';
	import type { ItemPicks } from './selection.svelte';
	import RowSuggestions from './suggestions/RowSuggestions.svelte';

	let { items, picks, isLoading }: { items: Item[]; picks: ItemPicks; isLoading: boolean } =
		$props();

	const ON_PICTURE = 'absolute top-1.5 rounded-md bg-surface shadow-xs';

	/** A row that stays put, even when a change takes its item out of the filter. */
	interface Kept {
		item: Item;
		among: Item[];
	}

	let edited = $state.raw<Kept>();
	/** The rows that have taken a suggestion, until the keyboard or the pointer moves on. */
	let tagged = $state.raw<Kept[]>([]);
	let rowEditor = $state<RowEditor>();
	const stored = itemQuery(() => edited?.item.id);

	const rows = $derived.by(() => {
		const shown = tagged.reduce(
			(rows, kept) => (rows.some(({ id }) => id === kept.item.id) ? rows : withKept(rows, kept)),
			items
		);
		return edited ? withKept(shown, edited, stored.data) : shown;
	});
	const cursor = new RowCursor(() => rows);

	const isGrid = $derived(itemList.layout === 'grid');
	const facets = facetsQuery(() => ({ filter: itemList.filter }));
	// The facets know the other pages too, but arrive later.
	const showsType = $derived(
		items.some(({ type }) => type !== items[0]?.type) || (facets.data?.types.length ?? 0) > 1
	);
	const listKey = $derived(JSON.stringify(itemList.params));
	$effect(() => {
		void listKey;
		tagged = [];
		if (!untrack(() => rowEditor?.hasUnsavedWork())) edited = undefined;
	});

	function withKept(rows: Item[], { item, among }: Kept, latest = item): Item[] {
		const others = rows.filter(({ id }) => id !== item.id);
		const index = among.findIndex(({ id }) => id === item.id);
		return others.toSpliced(placeAmong(others, among, index), 0, latest);
	}

	export function keepsRows(): boolean {
		return edited !== undefined || tagged.length > 0;
	}

	/** A click in another row lets none go: the rows would move before the button is released. */
	function onfocusin({ target, relatedTarget }: FocusEvent): void {
		const row = (target as Element).closest('li:has(:focus-visible)');
		if (row && relatedTarget && !row.contains(relatedTarget as Node)) tagged = [];
	}

	function onfocusout({ relatedTarget }: FocusEvent): void {
		if (relatedTarget && !cursor.list?.contains(relatedTarget as Node)) tagged = [];
	}

	function onpointerleave({ pointerType }: PointerEvent): void {
		if (pointerType === 'mouse' && !cursor.list?.querySelector(':focus-visible')) tagged = [];
	}

	function edit(item: Item): void {
		if (rowEditor?.hasUnsavedWork() || edited?.item.id === item.id) rowEditor?.focus();
		else edited = { item, among: rows };
	}

	function stopEditing(): void {
		edited = undefined;
		void cursor.reclaim();
	}

	offerActions(() => [
		...cursor.moves('item'),
		cursor.onRow({ label: 'Select this item', keys: 'x', role: 'editor' }, (item) =>
			picks.toggle(item, false)
		),
		cursor.onRow({ label: 'Edit this item’s tags and options', keys: 'e', role: 'editor' }, edit)
	]);

	/** Once something is selected, a picture is a larger checkbox. */
	function selectByPicture(event: MouseEvent, item: Item): void {
		if (!may('editor') || (picks.isEmpty && !event.shiftKey)) return;
		event.preventDefault();
		picks.toggle(item, event.shiftKey);
	}

	function stepOf({ key, altKey, metaKey }: KeyboardEvent): number | undefined {
		if (!isGrid) return { ArrowDown: 1, ArrowUp: -1 }[key];
		// With these, the sideways arrows are the browser's Back and Forward.
		if (altKey || metaKey) return undefined;
		const columns = getComputedStyle(cursor.list!).gridTemplateColumns.split(' ').length;
		return { ArrowDown: columns, ArrowUp: -columns, ArrowRight: 1, ArrowLeft: -1 }[key];
	}

	function onkeydown(event: KeyboardEvent): void {
		const step = stepOf(event);
		if (!step || (event.target as Element).closest('[role=group]')) return;
		event.preventDefault();
		const from = cursor.row;
		cursor.move(step);
		if (!event.shiftKey || !may('editor') || !from || !cursor.row) return;
		const ends = [rows.indexOf(from), rows.indexOf(cursor.row)];
		picks.set(rows.slice(Math.min(...ends), Math.max(...ends) + 1), true);
	}
</script>

<ul
	bind:this={cursor.list}
	aria-label="Items"
	aria-busy={isLoading}
	class={[
		isGrid &&
			'gutter grid grid-cols-2 gap-3 border-b pb-4 sm:grid-cols-[repeat(auto-fill,minmax(13.5rem,1fr))]'
	]}
	data-holds-rows={keepsRows() || undefined}
	{onfocusin}
	{onfocusout}
	{onpointerleave}
>
	{#each rows as item (item.id)}
		{@const isEdited = item.id === edited?.item.id}
		{#snippet editor()}<RowEditor
				bind:this={rowEditor}
				{item}
				refresh={() => stored.refetch()}
				onclose={stopEditing}
			/>{/snippet}
		<ItemRow
			{item}
			search={itemList.search}
			{showsType}
			isCard={isGrid}
			onpictureclick={(event) => selectByPicture(event, item)}
			href={urlState.href({ item: item.id })}
			chipHref={itemList.narrowedTo}
			editor={isEdited ? editor : undefined}
			class={[
				'group',
				isGrid
					? 'ring-accent has-focus-visible:ring-2'
					: 'has-focus-visible:shadow-[inset_2px_0_var(--color-accent)]',
				isGrid && picks.has(item) && 'border-accent',
				isGrid && isEdited && 'max-sm:col-span-full',
				picks.has(item) ? 'bg-accent-soft/60' : 'focus-within:bg-canvas hover:bg-canvas'
			]}
			onfocusin={() => cursor.enter(item)}
			{onkeydown}
		>
			{#snippet before()}
				{#if may('editor')}
					<Checkbox
						aria-label="Select {item.title}"
						class={[isGrid && [ON_PICTURE, 'left-1.5 justify-center']]}
						checked={picks.has(item)}
						onclick={(event) => picks.toggle(item, event.shiftKey)}
					/>
				{/if}
			{/snippet}
			{#snippet suggestions()}
				<RowSuggestions
					{item}
					isCurrent={item.id === cursor.row?.id}
					isKept={tagged.some((kept) => kept.item.id === item.id)}
					onkeep={() => (tagged = [...tagged, { item, among: rows }])}
				/>
			{/snippet}
			{#snippet after()}
				{#if may('editor')}
					<IconButton
						label="Edit tags of {item.title}"
						icon={Pencil}
						size="icon-sm"
						class={[
							'*:size-3.5 group-focus-within:opacity-100 group-hover:opacity-100 pointer-fine:opacity-0',
							isGrid && [ON_PICTURE, 'right-1.5'],
							isEdited && 'invisible'
						]}
						onclick={() => edit(item)}
					/>
				{/if}
			{/snippet}
		</ItemRow>
	{/each}
</ul>
