<!-- @component A group's settings and the items that break them, on its page. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { apiQuery } from '$lib/shared/api/query';
	import { breachHref } from '$lib/shared/navigation/links';
	import { describeBreaches, describeGroup } from '$lib/shared/tags/groups';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const action = $derived(actions.group({ tags: [tag] }));
	offerActions(() => [action]);

	const facets = apiQuery('GET /api/items/facets', () => ({
		params: { size: 1 },
		enabled: !!tag.group
	}));
	const counts = $derived(facets.data?.groups.find(({ id }) => id === tag.id)?.breaches);
</script>

{#if tag.group || tagTree.forest.childrenOf(tag.id).length > 0}
	<FactSection
		title="Group"
		{action}
		whyEmpty={!tag.group &&
			'Not a group. A group is a heading, and items get only the tags under it.'}
	>
		{#if tag.group}
			<p>{describeGroup(tag.group)}.</p>
			{#if counts}
				{#each describeBreaches(tag.text, tag.group, counts) as { breach, text } (breach)}
					<p class="mt-1 wrap-anywhere">
						<a class="link" href={breachHref(tag.text, breach)}>{text}</a>
					</p>
				{:else}
					<p class="mt-1 text-muted">No item breaks it.</p>
				{/each}
			{/if}
		{/if}
	</FactSection>
{/if}
