<script lang="ts">
	import type { DuplicateGroup } from '$lib/contract/duplicates';
	import { queryClient } from '$lib/shared/query-client';
	import Badge from '$lib/ui/Badge.svelte';
	import GroupLine from './GroupLine.svelte';
	import { confidence } from './groups';
	import { sampleOptions } from './queries';

	let { groups }: { groups: DuplicateGroup[] } = $props();

	// So that a group has its sample items the moment it is shown.
	$effect(() => {
		for (const tag of groups.slice(0, 2).flatMap(({ tags }) => tags))
			void queryClient.prefetchQuery(sampleOptions(tag));
	});
</script>

{#if groups.length > 0}
	<section aria-label="Up next">
		<h2 class="border-b pb-2 font-semibold">Up next</h2>
		<ol>
			{#each groups as group, at (at)}
				{@const { label, tone } = confidence(group)}
				<li class="flex items-center gap-4 border-b py-2">
					<GroupLine tags={group.tags} />
					<span class="text-xs text-muted max-lg:hidden">{group.reasons[0]}</span>
					<Badge {tone}>{label}</Badge>
				</li>
			{/each}
		</ol>
	</section>
{/if}
