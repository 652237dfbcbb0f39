<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { PushReport } from '$lib/contract/source';
	import Stats from '$lib/ui/Stats.svelte';

	let { effect, push }: { effect: Effect; push: PushReport } = $props();

	const others = $derived([
		{ label: 'Items refused', value: effect.items_skipped },
		{ label: 'Unused tags deleted', value: push.tags_deleted }
	]);
</script>

<Stats
	stats={[
		{ label: 'Items changed', value: effect.items_changed },
		...others.filter(({ value }) => value > 0)
	]}
/>
