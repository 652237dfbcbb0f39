<script lang="ts">
	import { untrack } from 'svelte';
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import DescriptionField from './DescriptionField.svelte';
	import { isStale, type DialogProps } from './dialog';
	import StaleNotice from './StaleNotice.svelte';

	let { tag: opened, ...dialog }: DialogProps & { tag: Tag } = $props();

	let tag = $derived(opened);
	let description = $state(untrack(() => opened.description));
</script>

<OperationDialog
	title="Edit the description of {quoted(tag.text)}"
	submitLabel="Save"
	request={description.trim() === tag.description
		? null
		: { kind: 'update_tag', tag_id: tag.id, description, occ_lock: tag.occ_lock }}
	fields={['description']}
	claim={isStale}
	{...dialog}
>
	{#snippet children({ errors, failure })}
		<DescriptionField bind:value={description} error={errors.description} />
		<StaleNotice {failure} onaccept={(current) => (tag = current)} />
	{/snippet}
</OperationDialog>
