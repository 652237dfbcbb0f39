<!-- @component Merges every sure group as one operation, less those that the user unticks. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { SvelteSet } from 'svelte/reactivity';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import OperationDialog from '../operations/OperationDialog.svelte';
	import GroupLine from './GroupLine.svelte';
	import { groupKey, idsOf } from './groups';
	import { sureGroupsQuery } from './queries';
	import type { Queue } from './queue.svelte';

	let { queue, onclose }: { queue: Queue; onclose: () => void } = $props();

	const sure = sureGroupsQuery();
	const leftOut = new SvelteSet(untrack(() => queue.skippedKeys));

	const groups = $derived(
		(sure.data?.rows ?? [])
			.filter((group) => !leftOut.has(groupKey(group)))
			.map(({ tags }) => {
				const [target_id = '', ...source_ids] = idsOf(tags);
				return { target_id, source_ids };
			})
	);
</script>

<OperationDialog
	title="Merge the sure groups"
	description="The names in each group are the same words. This is one change, and one undo takes it all back."
	submitLabel="Merge"
	request={groups.length > 0 ? { kind: 'merge_groups', groups } : null}
	{onclose}
	ondone={(operation) => queue.remember(operation)}
>
	{#if sure.data}
		<ul aria-label="Groups" class="max-h-72 min-h-9 divide-y overflow-y-auto rounded-lg border">
			{#each sure.data.rows as group, at (at)}
				{@const key = groupKey(group)}
				<li class="relative [contain-intrinsic-size:auto_2.25rem] [content-visibility:auto]">
					<Checkbox
						class="w-full px-3 py-2 align-top"
						checked={!leftOut.has(key)}
						onchange={() => leftOut.delete(key) || leftOut.add(key)}
					>
						<GroupLine tags={group.tags} />
					</Checkbox>
				</li>
			{/each}
		</ul>
	{:else}
		<NotLoaded what="The groups" query={sure} rows={4} />
	{/if}

	{#snippet preview({ items_changed })}
		<Stats
			stats={[
				{ label: 'Groups', value: groups.length },
				{ label: 'Tags merged', value: groups.flatMap(({ source_ids }) => source_ids).length },
				{ label: 'Items changed', value: items_changed }
			]}
		/>
	{/snippet}
</OperationDialog>
