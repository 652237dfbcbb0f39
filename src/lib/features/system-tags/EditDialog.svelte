<script lang="ts">
	import { untrack } from 'svelte';
	import { LOCKED, type Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { isStale, type DialogProps } from '../tag-editing/dialog';
	import StaleNotice from '../tag-editing/StaleNotice.svelte';
	import OptionFields from './OptionFields.svelte';

	let { tag: opened, ...dialog }: DialogProps & { tag: Tag } = $props();

	let tag = $derived(opened);
	let description = $state(untrack(() => opened.description));
	let role = $state(untrack(() => opened.toggle_role));

	const isChanged = $derived(description.trim() !== tag.description || role !== tag.toggle_role);

	/** A field that was left alone here takes the other person's value, so as not to undo it. */
	function continueFrom(current: Tag): void {
		if (description === tag.description) description = current.description;
		if (role === tag.toggle_role) role = current.toggle_role;
		tag = current;
	}
</script>

<OperationDialog
	title="Edit {quoted(tag.text)}"
	submitLabel="Save"
	request={isChanged
		? { kind: 'update_tag', tag_id: tag.id, occ_lock: tag.occ_lock, description, toggle_role: role }
		: null}
	fields={['description', 'toggle_role']}
	claim={isStale}
	{...dialog}
>
	{#snippet children({ errors, failure })}
		<OptionFields bind:description bind:role isRoleFixed={tag.text === LOCKED} {errors} />
		<StaleNotice {failure} onaccept={continueFrom} />
	{/snippet}
	{#snippet preview()}<p>This does not switch the option on or off for any item.</p>{/snippet}
</OperationDialog>
