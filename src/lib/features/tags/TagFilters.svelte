<script lang="ts">
	import SearchField from '$lib/ui/SearchField.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { ORDERS, STATUS_FILTERS, tagList } from './list-state';
	import TagSetFilter from './TagSetFilter.svelte';
</script>

<Toolbar>
	<SearchField
		label="Search tags"
		value={tagList.query}
		onsearch={(query) => tagList.change({ query }, { replace: true })}
	/>
	<Segmented
		label="Status"
		options={STATUS_FILTERS}
		value={tagList.status}
		onchange={(status) => tagList.change({ status })}
	/>
	<TagSetFilter value={tagList.only} onchange={(only) => tagList.change({ only })} />
	<Select
		aria-label="Sort by"
		class="ml-auto max-sm:w-24 max-sm:grow"
		options={ORDERS}
		value={tagList.sort}
		onchange={(sort) => tagList.change({ sort })}
	/>
</Toolbar>
