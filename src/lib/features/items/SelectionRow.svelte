<script lang="ts">
	import { untrack } from 'svelte';
	import type { Item } from '$lib/contract/item';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import { itemList } from './list-state';
	import type { ItemPicks } from './selection.svelte';
	import SelectionTools from './SelectionTools.svelte';

	let { picks, shown, total }: { picks: ItemPicks; shown: Item[]; total: number } = $props();

	const isPageSelected = $derived(shown.length > 0 && shown.every((item) => picks.has(item)));
	const filterKey = $derived(JSON.stringify(itemList.filter));

	// "All that match" ends with its filter, so that it never comes to mean other items.
	$effect(() => {
		void filterKey;
		return () => untrack(() => picks.filter && picks.reset());
	});
</script>

<div class="gutter flex min-h-12 flex-wrap items-center gap-x-4 gap-y-1 border-b py-1.5">
	<Checkbox bind:checked={() => isPageSelected, (isOn) => picks.set(shown, Boolean(isOn))}>
		Select page
	</Checkbox>
	{#if isPageSelected && !picks.filter && total > shown.length}
		<Button variant="ghost" onclick={() => picks.reset(itemList.filter)}>
			Select all {formatNumber(total)} that match
		</Button>
	{/if}
	{#if picks.filter || picks.picked.rows.length > 0}<SelectionTools {picks} />{/if}
</div>
