<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PushReport } from '$lib/contract/source';
	import { formatNumber } from '$lib/ui/format';
	import ChangeRows from './ChangeRows.svelte';

	/** `most` shortens each list. */
	let { effect, push, most }: { effect: Effect; push: PushReport; most?: number } = $props();

	const lists = $derived(
		[
			{ title: 'Refused by the source', changes: push.refused, total: effect.items_skipped },
			{ title: 'Changes', changes: push.sample, total: effect.items_changed }
		]
			.map((list) => ({ ...list, changes: list.changes.slice(0, most) }))
			.filter(({ changes }) => changes.length > 0)
	);
</script>

{#each lists as { title, changes, total } (title)}
	<section aria-label={title}>
		<h3 class="mb-2 font-semibold">
			{title}
			{#if total > changes.length}
				<span class="font-normal text-muted">
					· the first {changes.length} of {formatNumber(total)}
				</span>
			{/if}
		</h3>
		<ChangeRows {changes} />
	</section>
{/each}
