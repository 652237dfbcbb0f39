<script lang="ts">
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import EffectStats from '$lib/shared/operations/EffectStats.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { nameOrCount, selectionOf, type Chosen } from './chosen';
	import ChosenTags from './ChosenTags.svelte';
	import type { DialogProps } from './dialog';

	let { chosen, ...dialog }: DialogProps & { chosen: Chosen } = $props();

	let replacement = $state.raw<Choice[]>([]);
	let override_distinct = $state(false);
	let spare_only_tags = $state(false);
	const maySpare = $derived(
		may('administrator') && replacement.length === 0 && chosen.tags.length !== 1
	);
</script>

<OperationDialog
	title="Retire {nameOrCount(chosen)}"
	description="A retired tag is hidden from its items and from suggestions. It can be restored at any time."
	submitLabel="Retire"
	danger
	request={{
		kind: 'retire_tags',
		...selectionOf(chosen),
		replacement_id: replacement[0]?.tag?.id,
		override_distinct,
		spare_only_tags
	}}
	accepts={spare_only_tags ? ({ tags_changed }) => tags_changed > 0 : undefined}
	fields={['replacement_id']}
	bind:overridesDistinct={override_distinct}
	{...dialog}
>
	{#snippet children({ errors })}
		<ChosenTags tags={chosen.tags} />
		<Field
			label="Replacement"
			optional
			hint="The items get this tag instead, and the old name leads to it."
			error={errors.replacement_id}
		>
			<TagEntry
				placeholder="Find a tag"
				system={chosen.tags[0]?.is_system ?? false}
				value={replacement}
				onchange={(value) => (replacement = value)}
			/>
		</Field>
	{/snippet}
	{#snippet preview(effect)}
		<EffectStats
			effect={{
				...effect,
				tags_changed: effect.tags_changed - (effect.children_moved ?? 0),
				tags_skipped: (effect.tags_skipped ?? 0) - (effect.tags_spared ?? 0),
				children_moved: undefined
			}}
		/>
		{#if effect.children_moved}<p>
				{counted(effect.children_moved, 'child tag')} will move up in the tree.
			</p>{/if}
		{#if effect.tags_spared}
			<p>{counted(effect.tags_spared, 'tag')} will be spared, so that every item keeps a tag.</p>
		{/if}
		{#if maySpare && (spare_only_tags || effect.items_left_untagged || effect.tags_spared)}
			<Checkbox bind:checked={spare_only_tags}>Spare tags that are an item’s only tag</Checkbox>
		{/if}
	{/snippet}
</OperationDialog>
