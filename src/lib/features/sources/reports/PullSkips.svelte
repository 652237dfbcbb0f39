<!-- @component What a pull leaves in the source. -->
<script lang="ts">
	import type { PullReport } from '$lib/contract/sync-report';
	import NamesByReason from './NamesByReason.svelte';

	let { pull }: { pull: PullReport } = $props();
</script>

<NamesByReason title="Tags not brought in" entries={pull.skipped_tags} />
<NamesByReason
	title="Items not brought in"
	entries={pull.skipped_items.map(({ ref, reason }) => ({ name: ref, reason }))}
/>
