<script lang="ts">
	import type { Action } from '$lib/ui/action';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import OperationDialog from '../operations/OperationDialog.svelte';
	import { offerActions } from '../shell/actions.svelte';
	import BulkDialog from './BulkDialog.svelte';
	import OptionChips from './OptionChips.svelte';
	import { facetsQuery } from './queries';
	import type { ItemPicks } from './selection.svelte';

	let { picks }: { picks: ItemPicks } = $props();

	const facets = facetsQuery(() => picks.target);
	const count = $derived(picks.filter ? (facets.data?.total ?? 0) : picks.picked.rows.length);
	let open = $state<'tags' | 'delete'>();
	const actions: Action[] = [
		{ label: 'Edit tags', keys: 't', run: () => (open = 'tags') },
		{ label: 'Delete', danger: true, run: () => (open = 'delete') }
	];
	offerActions(() => actions);

	const onclose = () => (open = undefined);
	const ondone = () => picks.reset();
</script>

{#if facets.data}<OptionChips target={picks.target} facets={facets.data} />{/if}
<SelectionBar {count} {actions} onclear={ondone} />
{#if open === 'tags' && facets.data}
	<BulkDialog target={picks.target} facets={facets.data} {onclose} {ondone} />
{:else if open === 'delete'}
	<OperationDialog
		title="Delete items"
		submitLabel="Delete"
		danger
		request={{ kind: 'delete_items', ...picks.target }}
		{onclose}
		{ondone}
	/>
{/if}
