<script lang="ts">
	import type { TagRef } from '$lib/contract/tag';
	import { counted, listed } from '$lib/contract/wording';
	import { withParams } from '../api/client';
	import { tagHref } from '../api/links';
	import TagChip from '../tree/TagChip.svelte';
	import { relatedQuery } from './queries';

	let { tag }: { tag: TagRef } = $props();

	const related = relatedQuery(() => tag.id);
</script>

{#if related.data?.length}
	<section aria-label="Related tags" class="border-t pt-2">
		<div class="flex h-8 items-center justify-between">
			<h2 class="font-semibold">Related tags</h2>
			<span class="text-xs text-muted">In common</span>
		</div>
		<ol>
			{#each related.data as { id, text, count } (id)}
				{@const both = [tag.text, text]}
				<li class="flex h-8 items-center justify-between gap-3">
					<TagChip {text} href={tagHref(id)} />
					<a
						class="shrink-0 text-muted tabular-nums hover:text-ink hover:underline"
						href={withParams('/aoh/items', { tag: both, include_archived: true })}
						title="Items with {listed(both)}"
					>
						{counted(count, 'item')}
					</a>
				</li>
			{/each}
		</ol>
	</section>
{/if}
