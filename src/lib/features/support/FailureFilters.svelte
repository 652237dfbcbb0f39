<script lang="ts">
	import type { Person } from '$lib/contract/operation-ref';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { clearFilters, PERIODS, type Filters } from './filters';

	let { filters, people }: { filters: Filters; people: Person[] } = $props();

	function choosePeriod(period: string): void {
		// Sweden writes dates as a date field holds them.
		const today = new Date().toLocaleDateString('sv');
		urlState.setFilter(period === 'day' ? { hours: '', day: today } : { hours: period, day: '' });
	}
</script>

<Toolbar>
	<h2 class="mr-auto self-center font-semibold max-sm:w-full">Recent failures</h2>
	{#if Object.values(filters).some(Boolean)}
		<Button variant="ghost" class="max-sm:order-last" onclick={clearFilters}>Clear</Button>
	{/if}
	<Select
		aria-label="Person"
		class="w-40 max-sm:grow"
		options={[
			{ value: '', label: 'Anyone' },
			...people.map(({ id, name }) => ({ value: id, label: name }))
		]}
		value={filters.person}
		onchange={(person) => urlState.setFilter({ person })}
	/>
	<Select
		aria-label="Time"
		class="w-36 max-sm:grow"
		options={PERIODS}
		value={filters.day ? 'day' : filters.hours}
		onchange={choosePeriod}
	/>
	{#if filters.day}
		<Input
			type="date"
			aria-label="Day"
			required
			min="1970-01-01"
			max="9999-12-31"
			value={filters.day}
			onchange={({ currentTarget: { validity, value } }) =>
				validity.valid && urlState.setFilter({ day: value })}
		/>
	{/if}
</Toolbar>
