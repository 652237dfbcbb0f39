<script lang="ts">
	import EffectStats from '$lib/shared/operations/EffectStats.svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { nameOrCount, selectionOf, type Chosen } from './chosen';
	import ChosenTags from './ChosenTags.svelte';
	import type { SwitchingDialogProps } from './dialog';
	import NotRestoredNotice from './NotRestoredNotice.svelte';

	let { chosen, onswitch, ...dialog }: SwitchingDialogProps & { chosen: Chosen } = $props();
</script>

<OperationDialog
	title="Restore {nameOrCount(chosen)}"
	description="A restored tag goes back on the items it had, and can be chosen again."
	submitLabel="Restore"
	request={{ kind: 'restore_tags', ...selectionOf(chosen) }}
	{...dialog}
>
	<ChosenTags tags={chosen.tags} />
	{#snippet preview(effect)}
		{@const entries = effect.not_restored ?? []}
		<EffectStats {effect} />
		{#each new Set(entries.map(({ operation }) => operation.id)) as id (id)}
			<NotRestoredNotice
				entries={entries.filter(({ operation }) => operation.id === id)}
				onundo={() => onswitch({ kind: 'undo-retirement', id, tags: chosen.tags })}
			/>
		{/each}
	{/snippet}
</OperationDialog>
