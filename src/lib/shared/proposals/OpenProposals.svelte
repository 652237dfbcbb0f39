<!-- @component The open proposals that name a tag, so that nobody proposes the same again. Absent if none. -->
<script lang="ts">
	import type { TagRef } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import Notice from '$lib/ui/Notice.svelte';
	import { may, me } from '../account/account';
	import { apiQuery } from '../api/query';
	import { proposalHref } from '../navigation/links';

	let { tag }: { tag: TagRef } = $props();

	const MOST_SHOWN = 3;

	const query = apiQuery('GET /api/proposals', () => ({
		params: { status: 'open', tag_id: tag.id, size: MOST_SHOWN },
		enabled: may('staff')
	}));
	const total = $derived(query.data?.page.total_records ?? 0);
</script>

{#if query.data && total > 0}
	<Notice>
		<p class="font-medium">
			{quoted(tag.text)} is in {total > 1 ? counted(total, 'open proposal') : 'an open proposal'}
		</p>
		<ul aria-label="Open proposals" class="flex flex-col gap-1">
			{#each query.data.data as { id, title, created_by, created_by_name } (id)}
				<li>
					<a class="link" href={proposalHref(id)}><bdi>{title}</bdi></a>
					<span class="inline-block text-muted">
						by {created_by === me().id ? 'you' : created_by_name}
					</span>
				</li>
			{/each}
		</ul>
	</Notice>
{/if}
