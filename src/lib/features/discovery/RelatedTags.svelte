<script lang="ts">
	import type { TagRef } from '$lib/contract/tag';
	import { counted, listed } from '$lib/contract/wording';
	import { withParams, isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { tagHref } from '$lib/shared/navigation/links';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import Ranking from './Ranking.svelte';

	let { tag }: { tag: TagRef } = $props();

	const related = apiQuery('GET /api/tags/{id}/related', () => ({
		path: { id: tag.id },
		meta: { ignore: isNotFound }
	}));
</script>

<Ranking title="Related tags" level={2} measure="In common" rows={related.data}>
	{#snippet children({ id, text, count })}
		{@const both = [tag.text, text]}
		<div class="flex h-8 items-center justify-between gap-3">
			<TagChip {text} href={tagHref(id)} />
			<a
				class="shrink-0 text-muted tabular-nums hover:text-ink hover:underline"
				href={withParams('/aoh/items', { tag: both, include_archived: true })}
				title="Items with {listed(both)}"
			>
				{counted(count, 'item')}
			</a>
		</div>
	{/snippet}
</Ranking>
