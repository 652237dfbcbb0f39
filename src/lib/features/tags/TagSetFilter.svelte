<script lang="ts">
	import { TAG_SETS, type TagSet } from '$lib/contract/tag-filter';
	import { SET_WORDS } from '$lib/shared/tags/tag-sets';
	import Select from '$lib/ui/Select.svelte';

	let { value, onchange }: { value: TagSet | ''; onchange: (set: TagSet | '') => void } = $props();

	const OPTIONS: { value: TagSet | ''; label: string }[] = [
		{ value: '', label: 'Any use' },
		...TAG_SETS.map((set) => ({ value: set, label: SET_WORDS[set].label }))
	];
</script>

<Select
	aria-label="Show only"
	title={value ? SET_WORDS[value].meaning : undefined}
	options={OPTIONS}
	{value}
	{onchange}
/>
