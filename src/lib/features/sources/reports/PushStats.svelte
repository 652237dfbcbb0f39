<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PushReport } from '$lib/contract/sync-report';
	import Stats from '$lib/ui/Stats.svelte';

	/** With `showsDeleted`, that count is given even if it is 0. */
	let { effect, push, showsDeleted }: { effect: Effect; push: PushReport; showsDeleted?: boolean } =
		$props();

	const { items_changed, items_skipped } = $derived(effect);
</script>

<Stats
	stats={[
		{ label: 'Items changed', value: items_changed },
		...(items_skipped > 0 ? [{ label: 'Items refused', value: items_skipped }] : []),
		...(showsDeleted || push.tags_deleted > 0
			? [{ label: 'Unused tags deleted', value: push.tags_deleted }]
			: [])
	]}
/>
