<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { SwitchingDialogProps } from './dialog';
	import NameField from './NameField.svelte';
	import Offer from './Offer.svelte';

	let { tag, onswitch, ...dialog }: SwitchingDialogProps & { tag: Tag } = $props();

	let text = $state('');
</script>

<OperationDialog
	title="Add an alias to {quoted(tag.text)}"
	description="Whoever types or imports the alias gets this tag."
	submitLabel="Add alias"
	request={text.trim() ? { kind: 'add_alias', tag_id: tag.id, text } : null}
	fields={['text']}
	{...dialog}
>
	{#snippet children({ failure })}
		<NameField label="Alias" bind:value={text} {failure}>
			{#snippet offer(holder)}
				{#if holder.id !== tag.id && !holder.is_builtin && !tag.is_builtin}
					<Offer
						label="Merge {quoted(holder.text)} into this tag instead…"
						onclick={() => onswitch({ kind: 'merge', tags: [tag, holder], survivor: tag })}
					/>
				{/if}
			{/snippet}
		</NameField>
	{/snippet}
</OperationDialog>
