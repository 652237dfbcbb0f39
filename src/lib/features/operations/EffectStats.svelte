<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import Stats from '$lib/ui/Stats.svelte';

	let { effect }: { effect: Effect } = $props();

	const others = $derived([
		{ label: 'Items created', value: effect.items_created },
		{ label: 'Items skipped', value: effect.items_skipped },
		{ label: 'Tags created', value: effect.tags_created },
		{ label: 'Tags changed', value: effect.tags_changed },
		{ label: 'Items on the surviving tag', value: effect.resulting_count ?? 0 }
	]);
</script>

<Stats
	stats={[
		{ label: 'Items changed', value: effect.items_changed },
		...others.filter(({ value }) => value > 0)
	]}
/>
