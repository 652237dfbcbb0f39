<!-- @component What to check before a file updates a source. -->
<script lang="ts">
	import type { ImportPreview } from '$lib/contract/import';
	import { quoted } from '$lib/contract/wording';
	import Notice from '$lib/ui/Notice.svelte';
	import ConfirmDeletions from '../sources/reports/ConfirmDeletions.svelte';
	import type { Destination } from './destination.svelte';

	let { destination, preview }: { destination: Destination; preview: ImportPreview } = $props();

	const source = $derived(destination.updated);
	const { pull, total, items_changed } = $derived(preview);
	// Unrelated exports can share their columns, and even their ids.
	const unchanged = $derived(total - items_changed + (pull?.items_deleted ?? 0));
</script>

{#if source && pull?.deletes_most}
	<ConfirmDeletions {source} {pull} bind:isConfirmed={destination.confirmsDeletions} />
{:else if source && pull && unchanged < Math.min(total, source.items) / 2}
	<Notice tone="warning">
		<p>
			<strong class="font-semibold">Most of this file differs from {quoted(source.name)}.</strong>
			If it comes from somewhere else, keep it as a new source.
		</p>
	</Notice>
{/if}
