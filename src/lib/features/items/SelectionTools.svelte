<script lang="ts">
	import Lightbulb from '@lucide/svelte/icons/lightbulb';
	import Tags from '@lucide/svelte/icons/tags';
	import Trash from '@lucide/svelte/icons/trash-2';
	import { untrack } from 'svelte';
	import type { BoundedSelection } from '$lib/contract/item-filter';
	import { counted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import type { Action } from '$lib/ui/action';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import BulkDialog from './BulkDialog.svelte';
	import DeleteDialog from './DeleteDialog.svelte';
	import { itemList } from './list-state';
	import { tagOneByOne } from './one-by-one/address';
	import { StoredSwitches } from './options.svelte';
	import OptionToggles from './OptionToggles.svelte';
	import { facetsQuery } from './queries';
	import type { ItemPicks } from './selection.svelte';
	import SuggestionsDialog from './SuggestionsDialog.svelte';

	/** `isEveryMatch`: the selection is all that the list's filter matches, and nothing else. */
	let { picks, isEveryMatch }: { picks: ItemPicks; isEveryMatch: boolean } = $props();

	const facets = facetsQuery(() => picks.target);
	const count = $derived(picks.filter ? (facets.data?.total ?? 0) : picks.ids.length);
	const target: BoundedSelection = $derived({ ...picks.target, at_most: count });
	let open = $state<'tags' | 'suggestions' | 'delete'>();

	const onclose = () => (open = undefined);
	const clear = () => picks.clear();

	// An item that someone has deleted has no row to untick, and would have every change refused.
	$effect(() => {
		if (facets.isFetching || !facets.data?.missing_ids) return;
		const missing = new Set(facets.data.missing_ids);
		untrack(() =>
			picks.set(
				picks.rows.filter(({ id }) => missing.has(id)),
				false
			)
		);
	});

	const switches = new StoredSwitches({
		target: () => target,
		stored(option) {
			const holders = facets.data?.system_tags.find(({ id }) => id === option.id)?.count ?? 0;
			return holders > 0 && (holders === facets.data?.total || 'mixed');
		},
		// The items have left the list, and a selection that cannot be seen is a trap.
		ondone: ({ text }) => itemList.dependsOn(text) && clear()
	});

	const actions: Action[] = [
		{ label: 'Edit tags', icon: Tags, keys: 't', run: () => (open = 'tags') },
		{ label: 'Suggest tags', icon: Lightbulb, keys: 's', run: () => (open = 'suggestions') },
		untrack(() => tagOneByOne(picks)),
		{ label: 'Delete', icon: Trash, danger: true, run: () => (open = 'delete') }
	];
	offerActions(() => [...actions, { label: 'Clear the selection', keys: 'c', run: clear }]);
</script>

<SelectionBar {count} {actions} onclear={clear}>
	<div class="max-h-28 max-w-2xl overflow-y-auto border-t px-3.5 py-1.5">
		<div class="min-h-7" inert={!facets.data}><OptionToggles {switches} /></div>
	</div>
</SelectionBar>
{#if open === 'tags' && facets.data}
	<BulkDialog
		{target}
		filter={isEveryMatch ? itemList.filter : undefined}
		facets={facets.data}
		{onclose}
		ondone={clear}
	/>
{:else if open === 'suggestions'}
	<SuggestionsDialog target={picks.target} {count} {onclose} ondone={clear} />
{:else if open === 'delete'}
	<DeleteDialog {target} subject={counted(count, 'item')} {onclose} ondone={clear} />
{/if}
