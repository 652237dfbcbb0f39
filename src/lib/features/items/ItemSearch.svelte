<!-- @component Searches titles and descriptions. Its options appear once there is a search. -->
<script lang="ts">
	import type { Search } from '$lib/contract/item-filter';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Select from '$lib/ui/Select.svelte';
	import { itemList } from './list-state';
	import { SEARCH_TRAITS, searchOf } from './searches';

	const REACHES = [
		{ value: 'description', label: 'Titles and descriptions' },
		{ value: 'title', label: 'Titles only' },
		{ value: 'ref', label: 'Titles and ids' }
	] as const;

	const { kind, text } = $derived(itemList.search);
	const { reach, isWhole } = $derived(SEARCH_TRAITS[kind]);

	function choose(chosen: Search): void {
		itemList.searchFor(chosen, text);
	}
</script>

<SearchField
	label="Search items"
	class="min-w-1/3 flex-1 sm:max-w-72 sm:min-w-44"
	value={text}
	onsearch={(typed) => itemList.searchFor(kind, typed, { replace: true })}
/>
{#if text}
	<div class="order-1 flex w-full items-center gap-x-3">
		<Select
			aria-label="Search in"
			options={REACHES}
			value={reach}
			onchange={(chosen) => choose(searchOf(chosen, isWhole && chosen !== 'ref'))}
		/>
		{#if reach !== 'ref'}
			<Checkbox
				class="h-8 shrink-0"
				bind:checked={() => isWhole, (isOn) => choose(searchOf(reach, !!isOn))}
			>
				Whole words
			</Checkbox>
		{/if}
	</div>
{/if}
