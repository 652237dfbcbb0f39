<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { isStale } from './dialog';
	import StaleNotice from './StaleNotice.svelte';

	let { tag: opened, onclose }: { tag: Tag; onclose: () => void } = $props();

	let tag = $derived(opened);
	/** Undefined until the user changes the field. */
	let chosen = $state.raw<Choice[]>();

	const parent = $derived(chosen?.[0]?.tag);
	const parent_id = $derived(chosen ? (parent?.id ?? null) : tag.parent_id);
	const above = $derived(tagTree.forest.lineOf(parent?.parent_id).reverse());
</script>

<OperationDialog
	title="Set the parent of {quoted(tag.text)}"
	description="Its children move with it. No item gains or loses a tag."
	submitLabel="Save"
	request={parent_id === tag.parent_id
		? null
		: { kind: 'update_tag', tag_id: tag.id, parent_id, occ_lock: tag.occ_lock }}
	fields={['parent_id']}
	claim={isStale}
	{onclose}
>
	{#snippet children({ errors, failure })}
		<Field label="Parent" hint="Leave it empty for no parent." error={errors.parent_id}>
			<TagEntry
				data-autofocus
				placeholder="Find a tag"
				system={false}
				unsuggested={[tag.text]}
				value={chosen ?? tagTree.forest.lineOf(tag.parent_id).slice(0, 1)}
				onchange={(choices) => (chosen = choices)}
			/>
		</Field>
		<StaleNotice {failure} what="choice" onaccept={(current) => (tag = current)} />
	{/snippet}

	{#snippet preview()}
		{#if parent}
			<p>{[...above, parent, tag].map(({ text }) => text).join(' › ')}</p>
		{:else}
			<p>{quoted(tag.text)} will have no parent.</p>
		{/if}
	{/snippet}
</OperationDialog>
