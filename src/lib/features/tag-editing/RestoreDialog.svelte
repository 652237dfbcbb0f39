<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import EffectStats from '$lib/shared/operations/EffectStats.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ChosenTags from './ChosenTags.svelte';
	import { nameOrCount, type SwitchingDialogProps } from './dialog';
	import NotRestoredNotice from './NotRestoredNotice.svelte';

	let { tags, onswitch, ...dialog }: SwitchingDialogProps & { tags: Tag[] } = $props();
</script>

<OperationDialog
	title="Restore {nameOrCount(tags)}"
	description="A restored tag is back on the items it had, and can be chosen again."
	submitLabel="Restore"
	request={{ kind: 'restore_tags', tag_ids: tags.map(({ id }) => id) }}
	{...dialog}
>
	<ChosenTags {tags} />
	{#snippet preview(effect)}
		{@const entries = effect.not_restored ?? []}
		<EffectStats {effect} />
		{#each new Set(entries.map(({ operation }) => operation.id)) as id (id)}
			<NotRestoredNotice
				entries={entries.filter(({ operation }) => operation.id === id)}
				onundo={() => onswitch({ kind: 'undo-retirement', id, tags })}
			/>
		{/each}
	{/snippet}
</OperationDialog>
