<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import Stats from '$lib/ui/Stats.svelte';
	import LeftUntagged from './LeftUntagged.svelte';

	let { effect }: { effect: Effect } = $props();

	// The server counts new items among the changed ones.
	const changed = $derived(effect.items_changed - effect.items_created);
	const others = $derived([
		{ label: 'Items skipped', value: effect.items_skipped },
		{ label: 'Tags created', value: effect.tags_created },
		{ label: 'Tags changed', value: effect.tags_changed },
		{ label: 'Tags skipped', value: effect.tags_skipped ?? 0 },
		{ label: 'Children moved', value: effect.children_moved ?? 0 },
		{ label: 'Items on the kept tag', value: effect.resulting_count ?? 0 }
	]);
</script>

<Stats
	stats={[
		...(effect.items_created > 0 ? [{ label: 'Items created', value: effect.items_created }] : []),
		...(changed > 0 || effect.items_created === 0
			? [{ label: 'Items changed', value: changed }]
			: []),
		...others.filter(({ value }) => value > 0)
	]}
/>
<LeftUntagged {effect} />
