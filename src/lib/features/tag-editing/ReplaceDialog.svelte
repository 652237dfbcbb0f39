<!-- @component Gives a tag that is already retired its replacement. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import type { DialogProps } from './dialog';

	let { tag, ...dialog }: DialogProps & { tag: Tag } = $props();

	let choices = $state.raw<Choice[]>([]);
	let override_distinct = $state(false);
	const replacement = $derived(choices[0]?.tag);
</script>

<OperationDialog
	title="Replace {quoted(tag.text)}"
	description="Its items get the replacement, and so does any item that arrives with this name."
	submitLabel="Replace"
	request={replacement
		? { kind: 'retire_tags', tag_ids: [tag.id], replacement_id: replacement.id, override_distinct }
		: null}
	fields={['replacement_id']}
	bind:overridesDistinct={override_distinct}
	{...dialog}
>
	{#snippet children({ errors })}
		<Field label="Replacement" error={errors.replacement_id}>
			<TagEntry
				data-autofocus
				placeholder="Find a tag"
				system={tag.is_system}
				value={choices}
				onchange={(value) => (choices = value)}
			/>
		</Field>
	{/snippet}
	{#snippet preview({ items_changed, resulting_count = 0 })}
		<p>
			{counted(items_changed, 'item')} will change, and {quoted(replacement?.text ?? '')} will be on
			{counted(resulting_count, 'item')}.
		</p>
	{/snippet}
</OperationDialog>
