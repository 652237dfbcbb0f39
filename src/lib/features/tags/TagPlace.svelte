<!-- @component A tag's ancestors and children, on its page. -->
<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import { onMount } from 'svelte';
	import type { Tag } from '$lib/contract/tag';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { withParams } from '$lib/shared/api/client';
	import { tagHref, taggedItemsHref, TREE_HREF } from '$lib/shared/navigation/links';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import { formatNumber } from '$lib/ui/format';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const MOST_CHILDREN = 20;

	const setParent = $derived(actions.setParent({ tags: [tag] }));
	offerActions(() => [setParent]);
	onMount(() => tagTree.refreshIfStale());

	const ancestors = $derived(tagTree.forest.lineOf(tag.parent_id).reverse());
	const under = $derived(tagTree.forest.childrenOf(tag.id));
</script>

<FactSection
	title="Parent"
	action={setParent}
	whyEmpty={!tag.parent_id && 'None. A parent is a broader tag that this one belongs under.'}
>
	<nav aria-label="Ancestors">
		<ol class="flex flex-wrap items-center gap-1">
			{#each ancestors as { id, text } (id)}
				<li class="flex max-w-full items-center gap-1">
					<TagChip {text} href={tagHref(id)} /><ChevronRight class="size-3 text-muted" />
				</li>
			{/each}
			<li aria-current="page" class="truncate text-xs font-medium"><bdi>{tag.text}</bdi></li>
		</ol>
	</nav>
</FactSection>

{#if under.length > 0}
	<FactSection title="Children">
		<div class="flex flex-wrap items-center gap-1">
			{#each under.slice(0, MOST_CHILDREN) as { id, text } (id)}
				<TagChip {text} href={tagHref(id)} />
			{/each}
			{#if under.length > MOST_CHILDREN}
				<span class="text-xs text-muted">+{formatNumber(under.length - MOST_CHILDREN)} more</span>
			{/if}
		</div>
		<p class="mt-2 flex flex-wrap gap-x-4 gap-y-1">
			<a class="link" href={withParams(TREE_HREF, { tag: tag.id })}>Show in the tree</a>
			<a class="link" href="{taggedItemsHref(tag.text)}&include_children=true">
				Items, including child tags
			</a>
		</p>
	</FactSection>
{/if}
