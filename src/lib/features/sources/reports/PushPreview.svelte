<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import PushChanges from './PushChanges.svelte';
	import PushStats from './PushStats.svelte';

	const FIRST_FEW = 5;

	let { effect }: { effect: Effect } = $props();
</script>

{#if effect.push}
	<div class="flex flex-col gap-3 pb-1">
		<PushStats {effect} push={effect.push} />
		<PushChanges {effect} push={effect.push} most={FIRST_FEW} />
		{#if effect.items_changed + effect.items_skipped === 0}
			<p class="text-muted">The source’s tags are already up to date.</p>
		{/if}
	</div>
{/if}
