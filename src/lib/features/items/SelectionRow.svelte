<script lang="ts">
	import type { Item } from '$lib/contract/item';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Kbd from '$lib/ui/Kbd.svelte';
	import PageCheckbox from '$lib/ui/PageCheckbox.svelte';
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

	offerActions(() => [
		{ label: 'Select all that match', keys: 'a', run: () => picks.selectAllMatching() }
	]);
</script>

<div
	class="gutter sticky top-0 z-10 flex min-h-11 flex-wrap items-center gap-x-4 gap-y-1.5 border-b bg-surface py-1.5"
>
	<PageCheckbox
		selected={selectedHere}
		rows={shown.length}
		onchange={(isOn) => picks.set(shown, isOn)}
	/>
	{#if picks.filter}
		<span class="font-medium">
			All that match{exceptions > 0 ? `, except ${formatNumber(exceptions)}` : ''}
		</span>
	{:else if isPageSelected && total > shown.length && !isLoading}
		<button type="button" class="link leading-6" onclick={() => picks.selectAllMatching()}>
			Select all {formatNumber(total)} that match
		</button>
	{/if}
	{#if elsewhere > 0}
		<span class="text-muted">{formatNumber(elsewhere)} selected elsewhere</span>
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
		<SelectionTools {picks} />
	{/if}
</div>
