<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PullReport } from '$lib/contract/sync-report';
	import Stats from '$lib/ui/Stats.svelte';

	let { effect, pull }: { effect: Effect; pull: PullReport } = $props();

	// The server counts new and deleted items among the changed ones.
	const changed = $derived(effect.items_changed - effect.items_created - pull.items_deleted);
	const changes = $derived({
		'New items': effect.items_created || null,
		'Changed items': changed > 0 ? changed : null,
		'Deleted items': pull.items_deleted || null,
		'Skipped items': effect.items_skipped || null,
		'New tags': effect.tags_created || null,
		'Renamed tags': pull.tags_renamed || null
	});
</script>

<Stats stats={{ 'Items read': pull.items_read, ...changes }} />
{#if !Object.values(changes).some(Boolean)}<p class="text-muted">
		There is nothing new to bring in.
	</p>{/if}
