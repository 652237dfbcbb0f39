<!-- @component Offers the tags beyond this page, and says when they are selected. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { formatNumber } from '$lib/ui/format';
	import type { TagPicks } from './list-state';

	let { picks, shown, total }: { picks: TagPicks; shown: Tag[]; total: number } = $props();

	const isOffered = $derived(total > shown.length && shown.every((tag) => picks.has(tag)));
	const exceptions = $derived(picks.rows.length);

	offerActions(() => [
		{ label: 'Select all that match', role: 'editor', run: () => picks.selectAllMatching() }
	]);
</script>

{#if picks.filter || isOffered}
	<p class="gutter shrink-0 border-b bg-canvas py-2 text-center leading-6">
		{#if picks.filter}
			All that match are selected{exceptions > 0 ? `, except ${formatNumber(exceptions)}` : ''}.
		{:else}
			The {shown.length} tags on this page are selected.
			<button type="button" class="link" onclick={() => picks.selectAllMatching()}>
				Select all {formatNumber(total)} that match
			</button>
		{/if}
	</p>
{/if}
