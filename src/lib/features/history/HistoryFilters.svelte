<script lang="ts">
	import { apiQuery } from '$lib/shared/api/query';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { clearFilters, isFiltered } from './filters';
	import ItemFilter from './ItemFilter.svelte';
	import { KINDS } from './kinds';
	import TagFilter from './TagFilter.svelte';
	import TimeFilter from './TimeFilter.svelte';

	const people = apiQuery('GET /api/operations/people');

	const selects = $derived([
		{
			name: 'person',
			label: 'Person',
			any: 'Anyone',
			options: (people.data ?? []).map(({ id, name }) => ({ value: id, label: name }))
		},
		{
			name: 'kind',
			label: 'Kind',
			any: 'Any kind',
			options: Object.entries(KINDS).map(([value, { label }]) => ({ value, label }))
		},
		{
			name: 'status',
			label: 'Outcome',
			any: 'Any outcome',
			options: [
				{ value: 'done', label: 'Done' },
				{ value: 'failed', label: 'Failed or refused' },
				{ value: 'cancelled', label: 'Cancelled' }
			]
		}
	]);
</script>

<Toolbar>
	<TagFilter />
	<ItemFilter />
	{#each selects as { name, label, any, options } (name)}
		<Select
			aria-label={label}
			class="w-31 max-sm:w-40 max-sm:grow"
			options={[{ value: '', label: any }, ...options]}
			value={urlState.oneOf(name, ['', ...options.map(({ value }) => value)])}
			onchange={(value) => urlState.setFilter({ [name]: value })}
		/>
	{/each}
	<TimeFilter />
	{#if isFiltered()}<Button variant="ghost" onclick={clearFilters}>Clear</Button>{/if}
</Toolbar>
