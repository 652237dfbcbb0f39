<!-- @component All that a push reports beyond its counts, with what went wrong first. -->
<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PushReport, WaitingChange } from '$lib/contract/sync-report';
	import ChangeRows from './ChangeRows.svelte';
	import PushTags from './PushTags.svelte';
	import ReportSection from './ReportSection.svelte';

	/** `most` shortens the lists of items, until more is asked for. */
	let { effect, push, most }: { effect: Effect; push: PushReport; most?: number } = $props();
	let expanded = $state<string[]>([]);
</script>

{#snippet items(title: string, all: WaitingChange[], total: number)}
	{@const changes = expanded.includes(title) ? all : all.slice(0, most)}
	<ReportSection {title} shown={changes.length} {total}>
		<ChangeRows {changes} />
		{#if all.length > changes.length}
			<button type="button" class="link self-start" onclick={() => expanded.push(title)}>
				Show {all.length - changes.length} more
			</button>
		{/if}
	</ReportSection>
{/snippet}

{@render items('Refused by the source', push.refused, effect.items_skipped)}
<PushTags {push} />
{@render items('Changes', push.sample, effect.items_changed)}
