<script lang="ts">
	import type { Item } from '$lib/contract/item';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Kbd from '$lib/ui/Kbd.svelte';
	import SelectionHeader from '$lib/ui/SelectionHeader.svelte';
	import type { ItemPicks } from './selection.svelte';
	import SelectionTools from './SelectionTools.svelte';

	interface Props {
		picks: ItemPicks;
		shown: Item[];
		total: number;
		/** The rows and the total are still those of the last filter. */
		isLoading: boolean;
	}

	let { picks, shown, total, isLoading }: Props = $props();

	const HINTS = { 'j k': 'move', x: 'select', e: 'edit tags' };
	const selectedHere = $derived(shown.filter((item) => picks.has(item)).length);
	const isPageSelected = $derived(selectedHere > 0 && selectedHere === shown.length);
	const exceptions = $derived(picks.filter ? picks.ids.length : 0);
	const elsewhere = $derived(picks.filter ? 0 : picks.ids.length - selectedHere);
	const isEveryMatch = $derived(
		picks.filter ? exceptions === 0 : selectedHere === total && elsewhere === 0 && !isLoading
	);

	offerActions(() => [
		{ label: 'Select all that match', keys: 'a', run: () => picks.selectAllMatching() }
	]);
</script>

<SelectionHeader
	rows={shown.length}
	selected={selectedHere}
	{elsewhere}
	onchange={(isOn) => picks.set(shown, isOn)}
	matching={!picks.filter && isPageSelected && total > shown.length && !isLoading && total}
	onselectall={() => picks.selectAllMatching()}
>
	{#if picks.filter}
		<span class="font-medium">
			All that match{exceptions > 0 ? `, except ${formatNumber(exceptions)}` : ''}
		</span>
	{/if}
	{#if picks.isEmpty}
		<p
			aria-hidden="true"
			class="ml-auto flex items-center gap-1.5 text-xs text-muted max-md:hidden"
		>
			{#each Object.entries(HINTS) as [keys, does] (keys)}
				<Kbd {keys} /><span class="mr-2">{does}</span>
			{/each}
		</p>
	{:else}
		<SelectionTools {picks} {isEveryMatch} />
	{/if}
</SelectionHeader>
