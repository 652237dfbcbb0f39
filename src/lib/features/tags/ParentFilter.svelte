<!-- @component Keeps the list to one tag's children. A library with no tree has no use for it. -->
<script lang="ts">
	import { onMount } from 'svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Select from '$lib/ui/Select.svelte';
	import { tagList } from './list-state';

	onMount(() => tagTree.refreshIfStale());

	const { compare } = new Intl.Collator(undefined, { numeric: true });
	const { parentId } = $derived(tagList);
	const parents = $derived(
		tagTree.forest.placed
			.filter(({ id }) => id === parentId || tagTree.forest.childrenOf(id).length > 0)
			.map(({ id, text }) => ({ value: id, label: text }))
			.sort((one, other) => compare(one.label, other.label))
	);
	const isUnknown = $derived(parentId && !parents.some(({ value }) => value === parentId));
</script>

{#if parents.length > 0 || parentId}
	<Select
		aria-label="Show tags under"
		class="w-28 max-sm:w-24 max-sm:grow"
		options={[
			{ value: '', label: 'Any parent' },
			...(isUnknown ? [{ value: parentId, label: 'Another tag' }] : []),
			...parents
		]}
		bind:value={() => parentId, (parent_id) => urlState.setFilter({ parent_id })}
	/>
{/if}
