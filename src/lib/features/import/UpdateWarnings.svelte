<!-- @component What to check before a file updates a source. -->
<script lang="ts">
	import type { ImportPreview } from '$lib/contract/operation';
	import { quoted } from '$lib/contract/wording';
	import Notice from '$lib/ui/Notice.svelte';
	import ConfirmDeletions from '../sources/reports/ConfirmDeletions.svelte';
	import type { Destination } from './destination.svelte';
	import { shareUnchanged } from './same-shape';

	let { destination, preview }: { destination: Destination; preview: ImportPreview } = $props();

	const source = $derived(destination.updated);
	const { pull } = $derived(preview);
</script>

{#if source && pull?.deletes_most}
	<ConfirmDeletions {source} {pull} bind:isConfirmed={destination.confirmsDeletions} />
{:else if source && pull && shareUnchanged(source, preview) < 1 / 2}
	<Notice tone="warning">
		<p>
			<strong class="font-semibold">Most of this file differs from {quoted(source.name)}.</strong>
			If it comes from somewhere else, keep it as a new source.
		</p>
	</Notice>
{/if}
