<script lang="ts">
	import { untrack } from 'svelte';
	import { tidyName } from '$lib/contract/names';
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { tagService } from '../tag-service/connection.svelte';
	import { isStale, type SwitchingDialogProps } from './dialog';
	import NameField from './NameField.svelte';
	import Offer from './Offer.svelte';
	import StaleNotice from './StaleNotice.svelte';

	let { tag: opened, onswitch, ...dialog }: SwitchingDialogProps & { tag: Tag } = $props();

	let tag = $derived(opened);
	let text = $state(untrack(() => opened.text));
	const isChanged = $derived(!['', tag.text].includes(tidyName(text)));
</script>

<OperationDialog
	title="Rename {quoted(tag.text)}"
	description="The old name becomes an alias, so links and imports that use it keep working."
	submitLabel="Rename"
	request={isChanged ? { kind: 'rename_tag', tag_id: tag.id, text, occ_lock: tag.occ_lock } : null}
	fields={['text']}
	claim={isStale}
	{...dialog}
>
	{#snippet children({ failure })}
		<NameField label="New name" bind:value={text} {failure}>
			{#snippet offer(holder)}
				{#if holder.status === 'retired'}
					<Offer
						label="Restore {quoted(holder.text)}…"
						onclick={() => onswitch({ kind: 'restore', tags: [holder] })}
					/>
				{:else if !holder.is_builtin}
					<Offer
						label="Merge into {quoted(holder.text)} instead…"
						onclick={() => onswitch({ kind: 'merge', tags: [tag, holder], survivor: holder })}
					/>
				{/if}
			{/snippet}
		</NameField>
		{#if tag.is_shared && tagService.state}
			<Notice tone="warning">
				This tag is shared. Other services, and possibly other tenants, will see the new name.
			</Notice>
		{/if}
		<StaleNotice {failure} onaccept={(current) => (tag = current)} />
	{/snippet}
</OperationDialog>
