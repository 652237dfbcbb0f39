<!-- @component The groups that an operation would end, or put on items. Absent if there are none. -->
<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import { listed } from '$lib/contract/wording';
	import Notice from '$lib/ui/Notice.svelte';

	let { effect }: { effect: Effect } = $props();

	const { groups_ended: ended, groups_on_items: given } = $derived(effect);
</script>

{#if ended || given}
	<Notice tone="warning">
		{#if ended}
			<p>
				{listed(ended)} will no longer be {ended.length > 1 ? 'groups. Their' : 'a group. Its'} settings
				will stop applying.
			</p>
		{/if}
		{#if given}
			<p>
				{listed(given)}
				{given.length > 1 ? 'are groups, which do' : 'is a group, which does'} not belong on items. The
				inbox will list the items that get {given.length > 1 ? 'them' : 'it'}.
			</p>
		{/if}
	</Notice>
{/if}
