<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PullReport } from '$lib/contract/sync-report';
	import Stats from '$lib/ui/Stats.svelte';

	let { effect, pull }: { effect: Effect; pull: PullReport } = $props();

	const changes = $derived(
		Object.entries({
			'New items': effect.items_created,
			// The server counts new and deleted items among the changed ones.
			'Changed items': effect.items_changed - effect.items_created - pull.items_deleted,
			'Deleted items': pull.items_deleted,
			'Skipped items': effect.items_skipped,
			'New tags': effect.tags_created,
			'Renamed tags': pull.tags_renamed
		}).flatMap(([label, value]) => (value > 0 ? { label, value } : []))
	);
</script>

<Stats stats={[{ label: 'Items read', value: pull.items_read }, ...changes]} />
{#if changes.length === 0}<p class="text-muted">There is nothing new to bring in.</p>{/if}
