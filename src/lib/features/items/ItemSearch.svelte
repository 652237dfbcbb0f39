<!-- @component Searches titles: for parts of words, for whole words, or together with ids. -->
<script lang="ts">
	import type { Search } from '$lib/contract/item-filter';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import { isWholeWords, itemList } from './list-state';

	const { text } = $derived(itemList.search);

	/** The address says which search is meant. With no search, the last choice stands. */
	let kind = $state<Search>('title');
	$effect.pre(() => {
		if (text) kind = itemList.search.kind;
	});

	function choose(chosen: Search): void {
		kind = chosen;
		if (text) itemList.searchFor(kind, text);
	}
</script>

{#snippet option(label: string, chosen: Search, isChosen: boolean)}
	<Checkbox
		class={['h-8 max-sm:order-1', !text && 'max-sm:hidden']}
		bind:checked={() => isChosen, (isOn) => choose(isOn ? chosen : 'title')}
	>
		{label}
	</Checkbox>
{/snippet}

<SearchField
	label="Search items"
	class="max-sm:min-w-1/2 max-sm:flex-1 sm:w-72"
	value={text}
	onsearch={(typed) => itemList.searchFor(kind, typed, { replace: true })}
/>
{@render option('Whole words', 'title_words', isWholeWords(kind))}
{@render option('Include ids', 'query', kind === 'query')}
