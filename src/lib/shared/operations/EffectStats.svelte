<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import Stats from '$lib/ui/Stats.svelte';
	import LeftUntagged from './LeftUntagged.svelte';

	let { effect }: { effect: Effect } = $props();

	// The server counts new items among the changed ones.
	const changed = $derived(effect.items_changed - effect.items_created);
</script>

<Stats
	stats={{
		'Items created': effect.items_created || null,
		'Items changed': changed > 0 || effect.items_created === 0 ? changed : null,
		'Items skipped': effect.items_skipped || null,
		'Tags created': effect.tags_created || null,
		'Tags changed': effect.tags_changed || null,
		'Tags skipped': effect.tags_skipped || null,
		'Children moved': effect.children_moved || null,
		'Items on the kept tag': effect.resulting_count || null
	}}
/>
<LeftUntagged {effect} />
