<script lang="ts">
	import ListFilter from '@lucide/svelte/icons/list-filter';
	import { apiQuery } from '$lib/shared/api/query';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { BREACH_LABELS } from '$lib/shared/tags/groups';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import ItemSearch from './ItemSearch.svelte';
	import LayoutChoice from './LayoutChoice.svelte';
	import { itemList, SORTS } from './list-state';
	import OutdatedNames from './OutdatedNames.svelte';
	import { searchFilter } from './searches';

	const LISTS = [
		{ name: 'tag', prefix: 'All of', label: 'Filter by tag' },
		{ name: 'any_tag', prefix: 'Any of', label: 'Any of these tags' },
		{ name: 'not_tag', prefix: 'None of', label: 'None of these tags' }
	] as const;

	const filter = $derived(itemList.filter);
	const sources = sourcesQuery();
	const source = $derived(sources.data?.find(({ id }) => id === filter.source_id));
	const rules = apiQuery('GET /api/rules', () => ({ enabled: !!filter.rule_id }));
	const rule = $derived(rules.data?.find(({ id }) => id === filter.rule_id));
	const applied = $derived(
		Object.values({ ...filter, ...searchFilter('title', ''), breach: undefined })
			.flat()
			.filter(Boolean).length
	);

	/** On a phone the filters would fill half the screen, so they fold away behind a button. */
	let isUnfolded = $state(
		itemList.names.length > 0 || !!(itemList.filter.rule_id || itemList.filter.breaks_group)
	);
</script>

{#snippet flag(name: 'untagged' | 'include_archived' | 'include_children', label: string)}
	<Checkbox
		class="h-8"
		bind:checked={
			() => Boolean(filter[name]), (isOn) => urlState.setFilter({ [name]: isOn || null })
		}
	>
		{label}
	</Checkbox>
{/snippet}

<Toolbar>
	<div class="flex w-full flex-wrap items-center gap-x-2 gap-y-1.5 sm:gap-x-4">
		<ItemSearch />
		<Button
			icon={ListFilter}
			class="sm:hidden"
			aria-expanded={isUnfolded}
			onclick={() => (isUnfolded = !isUnfolded)}
		>
			Filters {#if applied > 0}<Badge tone="accent">{applied}</Badge>{/if}
		</Button>
		<div
			class={[
				'flex flex-wrap items-center gap-x-4 gap-y-1 max-sm:order-2 max-sm:w-full sm:contents',
				!isUnfolded && 'max-sm:hidden'
			]}
		>
			{#if filter.type}
				<Chip
					text="Type: {filter.type}"
					tone="accent"
					onremove={() => urlState.setFilter({ type: null })}
				/>
			{/if}
			{#if filter.source_id}
				<Chip
					text="From: {source?.name ?? (sources.data ? 'a removed source' : 'one source')}"
					tone="accent"
					onremove={() => urlState.setFilter({ source_id: null })}
				/>
			{/if}
			{#if filter.rule_id}
				<Chip
					text="Changed by {rule
						? `the rule: ${rule.text}`
						: rules.data
							? 'a deleted rule'
							: 'one rule'}"
					tone="accent"
					onremove={() => urlState.setFilter({ rule_id: null })}
				/>
			{/if}
			{#if filter.breaks_group}
				<Chip
					text={filter.breach
						? `${filter.breaks_group}: ${BREACH_LABELS[filter.breach].toLowerCase()}`
						: `Breaks the group: ${filter.breaks_group}`}
					tone="accent"
					onremove={() => urlState.setFilter({ breaks_group: null, breach: null })}
				/>
			{/if}
			{@render flag('untagged', 'Untagged only')}
			{@render flag('include_archived', 'Show archived')}
			{#if itemList.names.length > 0 || filter.include_children}
				{@render flag('include_children', 'Include child tags')}
			{/if}
			<div class="flex gap-2 max-sm:flex-row-reverse sm:ml-auto">
				{#if itemList.isFiltered}<Button variant="ghost" onclick={itemList.clear}>
						Clear
					</Button>{/if}
				<Select
					aria-label="Sort"
					options={SORTS}
					value={itemList.sort}
					onchange={(sort) => urlState.setFilter({ sort })}
				/>
			</div>
		</div>
		<LayoutChoice />
	</div>
	<div class={['grid w-full gap-x-4 gap-y-1.5 sm:grid-cols-3', !isUnfolded && 'max-sm:hidden']}>
		{#each LISTS as { name, prefix, label } (name)}
			<div class="flex min-w-0 items-start gap-2">
				<span class="shrink-0 leading-8 text-muted max-sm:w-13">{prefix}</span>
				<TagEntry
					aria-label={label}
					placeholder="Choose tags"
					class="flex-1"
					multiple
					value={filter[name].map((text) => ({ text }))}
					onchange={(chosen) => urlState.setFilter({ [name]: chosen.map(({ text }) => text) })}
				/>
			</div>
		{/each}
	</div>
	<OutdatedNames names={itemList.names.concat(filter.breaks_group ?? [])} />
</Toolbar>
