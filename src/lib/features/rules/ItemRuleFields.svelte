<script lang="ts">
	import { untrack } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import { isNarrowing, SEARCHES } from '$lib/contract/item-filter';
	import { describeConditions } from '$lib/contract/rule';
	import { fieldErrors } from '$lib/shared/failures/failures';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import { SEARCH_TRAITS } from '../items/searches';
	import type { ItemRuleDraft, TagField } from './item-rule.svelte';
	import Matches from './Matches.svelte';

	/** Conditions that a rule can bring from the Items page or the API, and that have no field here. */
	const WITHOUT_FIELD = ['source_id', 'ref', ...SEARCHES] as const;
	const BESIDES = { title: '', description: ' or description', ref: ' or reference' };
	const FURTHER = [
		'any_tag',
		'not_tag',
		'type',
		'untagged',
		'include_children',
		'include_archived'
	];

	let { draft = $bindable(), failure }: { draft: ItemRuleDraft; failure: Failure | null } =
		$props();

	let showsMore = $state(untrack(() => FURTHER.some((field) => field in draft.when)));
	const errors = $derived(fieldErrors(failure));
	const faultyList = $derived(failure?.details?.[0]?.field?.match(/^when\.(\w*tag)\b/)?.[1]);
	const kept = $derived(WITHOUT_FIELD.filter((field) => draft.rest[field]));
</script>

{#snippet tags(field: TagField, label: string)}
	<Field {label} error={field === faultyList ? errors.when : errors[field]}>
		<TagEntry
			placeholder="Type a tag, then Enter"
			multiple
			allowNew={field === 'add'}
			forItems={field === 'add'}
			value={draft.tags[field]}
			onchange={(value) => (draft.tags[field] = value)}
		/>
	</Field>
{/snippet}

<fieldset class="flex min-w-0 flex-col gap-3">
	<legend class="mb-2 text-base font-semibold">When an item</legend>
	<div class="grid items-start gap-3 sm:grid-cols-2">
		<div class="flex flex-col gap-1">
			<Field label="Has these words in its title{BESIDES[SEARCH_TRAITS[draft.search].reach]}">
				<Input data-autofocus bind:value={draft.words} />
			</Field>
			<div class="flex flex-wrap gap-x-4">
				<Checkbox bind:checked={draft.isWhole}>Whole words only</Checkbox>
				<Checkbox bind:checked={draft.readsDescription}>Description too</Checkbox>
			</div>
		</div>
		<div class="flex flex-col gap-1">
			{@render tags('tag', 'Has all of these tags')}
			<button
				type="button"
				class="link self-end leading-6"
				aria-expanded={showsMore}
				onclick={() => (showsMore = !showsMore)}
				hidden={showsMore && FURTHER.some((field) => field in draft.when)}
			>
				{showsMore ? 'Fewer' : 'More'} conditions
			</button>
		</div>
		{#if showsMore}
			{@render tags('any_tag', 'Has any of these tags')}
			{@render tags('not_tag', 'Has none of these tags')}
			<Field label="Is of the type"><Input bind:value={draft.rest.type} /></Field>
			<div class="flex flex-col">
				<Checkbox bind:checked={draft.rest.untagged}>Has no tags</Checkbox>
				<Checkbox bind:checked={draft.rest.include_children}>Child tags count too</Checkbox>
				<Checkbox bind:checked={draft.rest.include_archived}>Include archived items</Checkbox>
			</div>
		{/if}
	</div>
	{#if kept.length > 0}
		<div class="flex flex-wrap items-center gap-1">
			<span class="mr-1 font-medium">And</span>
			{#each kept as field (field)}
				<Chip
					text={describeConditions({ [field]: draft.rest[field] })}
					onremove={() => (draft.rest[field] = undefined)}
				/>
			{/each}
		</div>
	{/if}
	{#if errors.when && !faultyList}
		<p role="alert" class="text-xs wrap-anywhere text-danger">{errors.when}</p>
	{:else if isNarrowing(draft.when)}
		<Matches when={draft.when} />
	{/if}
</fieldset>

<fieldset class="min-w-0">
	<legend class="mb-2 text-base font-semibold">Then</legend>
	<div class="grid items-start gap-3 sm:grid-cols-2">
		{@render tags('add', 'Add')}
		{@render tags('remove', 'Remove')}
	</div>
</fieldset>
