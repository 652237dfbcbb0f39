<script lang="ts">
	import { urlState } from '$lib/shared/navigation/url-state';
	import { isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import Ranking from './Ranking.svelte';

	let { itemId }: { itemId: string } = $props();

	const similar = apiQuery('GET /api/items/{id}/similar', () => ({
		path: { id: itemId },
		meta: { ignore: isNotFound }
	}));
</script>

<Ranking title="Similar items" level={3} measure="Tags in common" rows={similar.data}>
	{#snippet children({ id, title, ref, shared_tags, similarity })}
		<a
			href={urlState.href({ item: id })}
			class="-mx-2 flex items-center gap-3 rounded-md px-2 py-1.5 hover:bg-subtle"
		>
			<span class="min-w-0 flex-1 *:block *:truncate">
				<span class="font-medium"><bdi>{title || ref}</bdi></span>
				<span class="text-xs text-muted">{shared_tags.join(' · ')}</span>
			</span>
			<span class="text-muted tabular-nums">{Math.round(similarity * 100)}%</span>
		</a>
	{/snippet}
</Ranking>
