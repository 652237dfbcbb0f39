<script lang="ts">
	import { untrack } from 'svelte';
	import { partsOfName } from '$lib/contract/compound-names';
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import type { DialogProps } from './dialog';

	let { tag, ...dialog }: DialogProps & { tag: Tag } = $props();

	const proposed = untrack(() => partsOfName(tag.text).filter((text) => text !== tag.text));
	let parts = $state.raw<Choice[]>(proposed.map((text) => ({ text })));
</script>

<OperationDialog
	title="Split {quoted(tag.text)}"
	description="Its items get all the tags that you enter below, and this tag is retired."
	submitLabel="Split"
	request={parts.length > 0
		? { kind: 'split_tag', tag_id: tag.id, into: parts.map(({ text }) => text) }
		: null}
	fields={['into']}
	{...dialog}
>
	{#snippet children({ errors })}
		<Field label="Split into" hint="Tags that do not exist yet are created." error={errors.into}>
			<TagEntry
				multiple
				allowNew
				placeholder="Type a tag, then Enter"
				system={tag.is_system}
				unsuggested={[tag.text]}
				value={parts}
				onchange={(value) => (parts = value)}
			/>
		</Field>
	{/snippet}
</OperationDialog>
