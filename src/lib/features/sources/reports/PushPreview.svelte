<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import PushChanges from './PushChanges.svelte';
	import PushStats from './PushStats.svelte';

	const FIRST_FEW = 5;

	let { effect, showsDeleted }: { effect: Effect; showsDeleted?: boolean } = $props();

	const { push, items_changed, items_skipped } = $derived(effect);
	const tagLists = $derived([push?.created_names, push?.renamed, push?.deleted_names, push?.kept]);
</script>

{#if push}
	<div class="flex flex-col gap-3 pb-1">
		<PushStats {effect} {push} {showsDeleted} />
		<PushChanges {effect} {push} most={FIRST_FEW} />
		{#if items_changed + items_skipped === 0 && !tagLists.some((list) => list?.length)}
			<p class="text-muted">The source’s tags are already up to date.</p>
		{/if}
	</div>
{/if}
