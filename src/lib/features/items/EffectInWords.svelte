<!-- @component The preview of a change to some items. -->
<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import { counted } from '$lib/contract/wording';
	import LeftUntagged from '$lib/shared/operations/LeftUntagged.svelte';

	let { effect, outcome, skipReason }: { effect: Effect; outcome: string; skipReason: string } =
		$props();
</script>

<p class="text-base font-semibold tabular-nums">
	{counted(effect.items_changed, 'item')} will {outcome}
</p>
{#if effect.tags_created > 0}
	<p class="text-muted">{counted(effect.tags_created, 'new tag')} will be created.</p>
{/if}
{#if effect.items_switched}
	<p class="text-warning">
		{counted(effect.items_switched, 'item will lose its', 'items will lose their')} other tag of a group
		that allows one.
	</p>
{/if}
<LeftUntagged {effect} />
{#if effect.items_skipped > 0}
	<p class="text-warning">
		{counted(effect.items_skipped, 'item')} will be skipped ({skipReason}).
	</p>
{/if}
