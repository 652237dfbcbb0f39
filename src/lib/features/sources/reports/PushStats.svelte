<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PushReport } from '$lib/contract/sync-report';
	import Stats from '$lib/ui/Stats.svelte';

	/** With `showsDeleted`, that count is given even if it is 0. */
	let { effect, push, showsDeleted }: { effect: Effect; push: PushReport; showsDeleted?: boolean } =
		$props();
</script>

<Stats
	stats={{
		'Items changed': effect.items_changed,
		'Items refused': effect.items_skipped || null,
		'Unused tags deleted': push.tags_deleted || (showsDeleted ? 0 : null)
	}}
/>
