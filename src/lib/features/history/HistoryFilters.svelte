<script lang="ts">
	import Calendar from '@lucide/svelte/icons/calendar';
	import { createQuery } from '@tanstack/svelte-query';
	import { tick } from 'svelte';
	import type { Person } from '$lib/contract/operation';
	import { api } from '$lib/shared/api/client';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import DayFilter from './DayFilter.svelte';
	import { clearFilters, isFiltered, setFilter } from './filters';
	import ItemFilter from './ItemFilter.svelte';
	import { KINDS } from './kinds';
	import TagFilter from './TagFilter.svelte';

	let wantsDates = $state(false);
	let dates = $state<HTMLElement>();

	async function showDates(): Promise<void> {
		wantsDates = true;
		await tick();
		dates?.querySelector('input')?.focus();
	}

	const people = createQuery(() => ({
		queryKey: ['history', 'people'],
		queryFn: ({ signal }) => api.get<Person[]>('/api/operations/people', { signal })
	}));

	const selects = $derived([
		{
			name: 'person' as const,
			label: 'Person',
			any: 'Anyone',
			options: (people.data ?? []).map(({ id, name }) => ({ value: id, label: name }))
		},
		{
			name: 'kind' as const,
			label: 'Kind',
			any: 'Any kind',
			options: Object.entries(KINDS).map(([value, { label }]) => ({ value, label }))
		},
		{
			name: 'status' as const,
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
			value={urlState.get(name)}
			onchange={(value) => setFilter(name, value)}
		/>
	{/each}
	{#if wantsDates || urlState.get('from') || urlState.get('to')}
		<div bind:this={dates} class="flex gap-2 max-sm:w-full" onfocusin={() => (wantsDates = true)}>
			<DayFilter name="from" label="From" />
			<DayFilter name="to" label="To" />
		</div>
	{:else}
		<Button icon={Calendar} class="font-normal max-sm:w-40 max-sm:grow" onclick={showDates}>
			Any date
		</Button>
	{/if}
	{#if isFiltered()}<Button variant="ghost" onclick={clearFilters}>Clear</Button>{/if}
</Toolbar>
