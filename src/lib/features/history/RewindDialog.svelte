<!-- @component Restores every tag and item to how it was at a moment. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ReversalPreview from '$lib/shared/operations/ReversalPreview.svelte';
	import { formatMoment, withLocalOffset, zoneAt } from '$lib/ui/format';

	interface Props {
		to: string;
		onclose: () => void;
		ondone?: () => void;
		/** Says where the moment comes from. */
		children?: Snippet;
	}

	let { to, children, ...dialog }: Props = $props();
</script>

<OperationDialog
	title="Restore to this moment?"
	description="Every tag and item goes back to how it was then, whoever has changed it since. The policy stays as it is. You can undo this."
	submitLabel="Restore"
	request={{ kind: 'rewind', to: withLocalOffset(to) }}
	{...dialog}
>
	<p class="flex flex-wrap items-baseline gap-x-2">
		<time datetime={to} class="text-lg font-semibold tabular-nums">{formatMoment(to)}</time>
		<span class="text-muted">{zoneAt(Date.parse(to))}</span>
	</p>
	{@render children?.()}
	{#snippet preview(effect)}
		{#if effect.items_changed || effect.tags_changed || effect.tags_created || effect.items_skipped || effect.tags_skipped}
			<ReversalPreview {effect} />
		{:else}
			<p class="flex h-11 items-center">Tags and items are already as they were then.</p>
		{/if}
	{/snippet}
</OperationDialog>
