<!-- @component What a pull leaves in the source. -->
<script lang="ts">
	import { DESCRIPTIONS_CUT } from '$lib/contract/fields';
	import type { PullReport } from '$lib/contract/sync-report';
	import NamesByReason from './NamesByReason.svelte';

	let { pull }: { pull: PullReport } = $props();
</script>

<NamesByReason title="Tags not brought in" entries={pull.skipped_tags} />
<NamesByReason
	title="Items not brought in"
	entries={pull.skipped_items.map(({ ref, reason }) => ({ name: ref, reason }))}
/>
{#if pull.cuts_descriptions}<p class="text-muted">{DESCRIPTIONS_CUT}</p>{/if}
