<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import EffectStats from '$lib/shared/operations/EffectStats.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Field from '$lib/ui/Field.svelte';
	import ChosenTags from './ChosenTags.svelte';
	import { isPreviewed, nameOrCount, type DialogProps } from './dialog';

	let { tags, ...dialog }: DialogProps & { tags: Tag[] } = $props();

	let replacement = $state.raw<Choice[]>([]);
	let entry = $state<TagEntry>();
	const childCount = $derived(
		tags
			.flatMap(({ id }) => tagTree.forest.childrenOf(id))
			.filter((child) => !tags.some(({ id }) => id === child.id)).length
	);
</script>

<OperationDialog
	title="Retire {nameOrCount(tags)}"
	description="A retired tag is hidden from its items and from suggestions. It can be restored at any time."
	submitLabel="Retire"
	danger
	request={{
		kind: 'retire_tags',
		tag_ids: tags.map(({ id }) => id),
		replacement_id: replacement[0]?.tag?.id
	}}
	fields={['replacement_id']}
	isReady={() => isPreviewed(entry)}
	{...dialog}
>
	{#snippet children({ errors })}
		<ChosenTags {tags} />
		<Field
			label="Replacement"
			optional
			hint="The items get this tag instead, and the old name leads to it."
			error={errors.replacement_id}
		>
			{#snippet children(control)}
				<TagEntry
					{...control}
					bind:this={entry}
					placeholder="Find a tag"
					system={tags[0]?.is_system}
					value={replacement}
					onchange={(chosen) => (replacement = chosen)}
				/>
			{/snippet}
		</Field>
	{/snippet}
	{#snippet preview(effect)}
		<EffectStats {effect} />
		{#if childCount > 0}<p>{counted(childCount, 'child tag')} will move up in the tree.</p>{/if}
	{/snippet}
</OperationDialog>
