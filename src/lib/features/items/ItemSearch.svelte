<!-- @component Searches titles, and on request ids too. -->
<script lang="ts">
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import { itemList } from './list-state';

	const text = $derived(itemList.filter.query || itemList.filter.title);

	/** The address says which search is meant. With no search, the last choice stands. */
	let includesIds = $state(false);
	$effect.pre(() => {
		if (text) includesIds = Boolean(itemList.filter.query);
	});

	function choose(isOn: boolean): void {
		includesIds = isOn;
		if (text) itemList.search(text, isOn);
	}
</script>

<SearchField
	label="Search items"
	class="max-sm:min-w-1/2 max-sm:flex-1 sm:w-72"
	value={text}
	onsearch={(typed) => itemList.search(typed, includesIds, { replace: true })}
/>
<Checkbox
	class={['h-8 max-sm:order-1', !text && 'max-sm:hidden']}
	bind:checked={() => includesIds, choose}
>
	Include ids
</Checkbox>
