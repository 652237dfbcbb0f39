<!-- @component Merges every sure group as one operation, less those that the user unticks. -->
<script lang="ts">
	import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
	import { untrack } from 'svelte';
	import { SvelteMap, SvelteSet } from 'svelte/reactivity';
	import type { DuplicateGroup } from '$lib/contract/duplicates';
	import type { Tag } from '$lib/contract/tag';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import GroupLine from './GroupLine.svelte';
	import { groupKey, idsOf } from './groups';
	import { sureGroupsQuery } from './queries';
	import type { Queue } from './queue.svelte';

	let { queue, onclose }: { queue: Queue; onclose: () => void } = $props();

	const sure = sureGroupsQuery();
	const leftOut = new SvelteSet(untrack(() => queue.skippedKeys));

	/** The group's tags, where the user has put another one first. */
	const reordered = new SvelteMap<string, Tag[]>();
	const keptFirst = (group: DuplicateGroup): Tag[] => reordered.get(groupKey(group)) ?? group.tags;

	function swap(group: DuplicateGroup): void {
		const tags = keptFirst(group);
		reordered.set(groupKey(group), [...tags.slice(1), ...tags.slice(0, 1)]);
	}

	const groups = $derived(
		(sure.data?.rows ?? [])
			.filter((group) => !leftOut.has(groupKey(group)))
			.map((group) => {
				const [target_id = '', ...source_ids] = idsOf(keptFirst(group));
				return { target_id, source_ids };
			})
	);
</script>

<OperationDialog
	title="Merge the sure groups"
	description="The names in each group are the same words. One undo takes it all back."
	size="lg"
	submitLabel="Merge"
	request={groups.length > 0 ? { kind: 'merge_groups', groups } : null}
	{onclose}
	ondone={(operation) => queue.remember(operation)}
>
	{#if sure.data}
		<ul aria-label="Groups" class="max-h-[38dvh] divide-y overflow-y-auto rounded-lg border">
			{#each sure.data.rows as group, at (at)}
				{@const key = groupKey(group)}
				<li
					class="relative flex items-center pr-1.5 [contain-intrinsic-size:auto_2.25rem] [content-visibility:auto]"
				>
					<Checkbox
						class="flex-1 px-3 py-2"
						checked={!leftOut.has(key)}
						onchange={() => leftOut.delete(key) || leftOut.add(key)}
					>
						<GroupLine tags={keptFirst(group)} />
					</Checkbox>
					<IconButton
						label="Swap survivor {keptFirst(group)[0]?.text}"
						title="Keep another spelling"
						icon={ArrowLeftRight}
						size="icon-sm"
						class="*:size-3.5"
						onclick={() => swap(group)}
					/>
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
