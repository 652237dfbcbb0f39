<script lang="ts">
	import { TAG_SETS } from '$lib/contract/tag-filter';
	import { urlState } from '$lib/shared/navigation/url-state';
	import PatternField from '$lib/shared/tags/PatternField.svelte';
	import { SET_WORDS } from '$lib/shared/tags/tag-sets';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { ORDERS, STATUS_FILTERS, tagList } from './list-state';
	import ParentFilter from './ParentFilter.svelte';

	let { patternError }: { patternError?: string } = $props();

	const SETS = [
		{ value: '', label: 'Any use' },
		...TAG_SETS.map((set) => ({ value: set, label: SET_WORDS[set].label }))
	];
</script>

<Toolbar>
	<PatternField
		label="Search tags"
		class="w-full sm:max-w-104 sm:flex-[1_0_20rem]"
		query={tagList.query}
		pattern={tagList.pattern}
		error={patternError}
		onsearch={(search) => urlState.setFilter(search, { replace: true })}
	/>
	<Segmented
		label="Status"
		options={STATUS_FILTERS}
		value={tagList.status}
		onchange={(status) => urlState.setFilter({ status })}
	/>
	<Select
		aria-label="Show only"
		class="max-sm:w-24 max-sm:grow"
		title={tagList.only ? SET_WORDS[tagList.only].meaning : undefined}
		options={SETS}
		value={tagList.only}
		onchange={(only) => urlState.setFilter({ only })}
	/>
	<ParentFilter />
	<Select
		aria-label="Sort by"
		class="ml-auto max-sm:w-24 max-sm:grow"
		options={ORDERS}
		value={tagList.sort}
		onchange={(sort) => urlState.setFilter({ sort })}
	/>
</Toolbar>
