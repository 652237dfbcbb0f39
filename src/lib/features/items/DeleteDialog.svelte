<script lang="ts">
	import type { BoundedSelection } from '$lib/contract/item-filter';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import EffectInWords from './EffectInWords.svelte';

	interface Props {
		target: BoundedSelection;
		/** What is to go: a title, or a count. */
		subject: string;
		onclose: () => void;
		ondone: () => void;
	}

	let { target, subject, ...dialog }: Props = $props();
</script>

<OperationDialog
	title="Delete {subject}?"
	description="The tags themselves stay. This can be undone."
	submitLabel="Delete"
	danger
	request={{ kind: 'delete_items', ...target }}
	{...dialog}
>
	{#snippet preview(effect)}
		<EffectInWords {effect} outcome="be deleted" skipReason="locked" />
	{/snippet}
</OperationDialog>
