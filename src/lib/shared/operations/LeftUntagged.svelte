<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import { counted } from '$lib/contract/wording';

	let { effect }: { effect: Effect } = $props();
</script>

{#if effect.items_left_untagged}
	<p class="text-warning">
		{counted(effect.items_left_untagged, 'item')} will be left with no tag.
	</p>
{/if}
