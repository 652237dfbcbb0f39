<script lang="ts">
	import type { OperationRequest } from '$lib/contract/requests';
	import { counted, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { nameOrCount, selectionOf, type Chosen } from './chosen';
	import ChosenTags from './ChosenTags.svelte';
	import type { DialogProps } from './dialog';

	let { chosen, ...dialog }: DialogProps & { chosen: Chosen } = $props();

	let choices = $state.raw<Choice[]>([]);
	let hasNone = $state(false);

	const parent = $derived(hasNone ? undefined : choices[0]);
	const line = $derived(tagTree.forest.lineOf(parent?.tag?.parent_id).reverse());
	const request = $derived.by((): OperationRequest | null => {
		const common = { kind: 'set_parent', ...selectionOf(chosen) } as const;
		if (!parent) return hasNone ? { ...common, parent_id: null } : null;
		return parent.tag
			? { ...common, parent_id: parent.tag.id }
			: { ...common, parent_name: parent.text };
	});
</script>

<OperationDialog
	title="Set the parent of {nameOrCount(chosen)}"
	description="Child tags move with their parent. No item gains or loses a tag."
	submitLabel="Set parent"
	{request}
	fields={['parent_id', 'parent_name']}
	{...dialog}
>
	{#snippet children({ errors })}
		{#if !hasNone}
			<Field label="Parent" error={errors.parent_id ?? errors.parent_name}>
				<TagEntry
					data-autofocus
					allowNew
					placeholder="Find a tag, or type a new name"
					system={false}
					value={choices}
					onchange={(value) => (choices = value)}
				/>
			</Field>
		{/if}
		<Checkbox bind:checked={hasNone}>No parent</Checkbox>
		<ChosenTags tags={chosen.tags} />
	{/snippet}
	{#snippet preview({ tags_changed, tags_created })}
		<p>
			{counted(tags_changed, 'tag')} will move
			{parent
				? `under ${quoted([...line, parent].map(({ text }) => text).join(' › '))}`
				: 'to the top of the tree'}.
			{#if tags_created > 0}That tag will be created.{/if}
		</p>
	{/snippet}
</OperationDialog>
