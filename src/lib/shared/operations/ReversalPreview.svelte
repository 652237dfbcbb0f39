<!-- @component The preview of taking work back, which may have to leave some of it as it is. -->
<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import EffectStats from './EffectStats.svelte';
	import { skippedInWords } from './skips';

	let { effect }: { effect: Effect } = $props();

	const skipped = $derived(skippedInWords(effect));
</script>

<EffectStats {effect} />
{#if skipped}
	<p>
		<strong class="font-medium text-warning">{skipped} will be skipped.</strong>
		<span class="text-muted">
			A later change, a lock or a rule prevents it. Afterwards, History shows the reason for each.
		</span>
	</p>
{/if}
