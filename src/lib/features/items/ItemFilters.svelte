<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import { nameKey, nameProblem } from '$lib/contract/names';
	import { quoted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Select from '$lib/ui/Select.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { tagHref } from '../api/links';
	import { lookupOptions } from '../tag-entry/queries';
	import TagEntry from '../tag-entry/TagEntry.svelte';
	import { itemList, SORTS } from './list-state';

	const LISTS = [
		['any_tag', 'Any of these tags'],
		['not_tag', 'None of these tags']
	] as const;
	const FLAGS = [
		['untagged', 'Untagged only'],
		['include_archived', 'Show archived']
	] as const;

	const { query, tag: names } = $derived(itemList.filter);

	// A bookmark may hold a name that has since been renamed, merged or retired.
	const lookups = createQuery(() => ({
		...lookupOptions(names),
		enabled: names.length > 0 && !names.some(nameProblem)
	}));
	const outdated = $derived(
		(lookups.data ?? []).filter(
			({ name, tag }) => tag?.status !== 'active' || nameKey(tag.text) !== nameKey(name)
		)
	);
</script>

<Toolbar>
	<SearchField
		label="Search items"
		value={query}
		onsearch={(query) => itemList.change({ query }, { replace: true })}
	/>
	<TagEntry
		aria-label="Filter by tag"
		placeholder="Filter by tag"
		class="max-w-xl min-w-40 flex-1"
		multiple
		value={names.map((text) => ({ text }))}
		onchange={(chosen) => itemList.change({ tag: chosen.map(({ text }) => text) })}
	/>
	{#each LISTS as [name, label] (name)}
		<TagEntry
			aria-label={label}
			placeholder={label}
			class="min-w-40 flex-1"
			multiple
			value={(itemList.filter[name] ?? []).map((text) => ({ text }))}
			onchange={(chosen) => itemList.change({ [name]: chosen.map(({ text }) => text) })}
		/>
	{/each}
	{#each FLAGS as [name, label] (name)}
		<Checkbox
			bind:checked={
				() => Boolean(itemList.filter[name]), (isOn) => itemList.change({ [name]: isOn || null })
			}
		>
			{label}
		</Checkbox>
	{/each}
	<Select
		aria-label="Sort"
		options={SORTS}
		value={itemList.sort}
		onchange={(sort) => itemList.change({ sort })}
	/>
	{#if itemList.isFiltered}
		<Button variant="ghost" onclick={itemList.clear}>Clear</Button>
	{/if}
	{#each outdated as { name, tag }, index (index)}
		<p class="w-full text-xs wrap-anywhere text-muted">
			{#if tag}
				{quoted(name)}
				{tag.status === 'active' ? 'now stands for' : 'is the retired tag'}
				<a class="link" href={tagHref(tag.id)}>{tag.text}</a>.
			{:else}
				No tag is named {quoted(name)}.
			{/if}
		</p>
	{/each}
</Toolbar>
