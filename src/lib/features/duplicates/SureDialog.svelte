<script lang="ts">
	import { duplicateFilter } from './filter-state';
	import MergeGroupsDialog from './MergeGroupsDialog.svelte';
	import { sureGroupsQuery } from './queries';
	import type { Queue } from './queue.svelte';

	let { queue, onclose }: { queue: Queue; onclose: () => void } = $props();

	const sure = sureGroupsQuery(() => duplicateFilter.params);
</script>

<MergeGroupsDialog
	title="Merge the sure groups"
	description="The tags in each group are different spellings of the same name."
	groups={sure.data?.rows}
	query={sure}
	startsUnticked={(key) => queue.skips.has(key)}
	{onclose}
	onproposed={(groups, proposalId) => queue.setAside(groups, proposalId)}
	ondone={(operation, goneIds) => queue.remember(operation, goneIds)}
/>
