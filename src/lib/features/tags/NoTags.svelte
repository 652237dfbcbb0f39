<!-- @component Says why the list is empty, and offers the way on. -->
<script lang="ts">
	import { quoted } from '$lib/contract/wording';
	import { tagHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import NearMatches from '$lib/shared/tag-entry/NearMatches.svelte';
	import { SET_WORDS } from '$lib/shared/tags/tag-sets';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { goto } from '$app/navigation';
	import { apiQuery } from '$lib/shared/api/query';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import { tagList } from './list-state';

	let { actions, mayCreate }: { actions: TagActions; mayCreate: boolean } = $props();

	const { query, pattern, parentId, status, only } = $derived(tagList);
	const kind = $derived(only ? 'such tags' : status === 'all' ? 'tags' : `${status} tags`);
	const match = $derived(query ? ` match ${quoted(query)}` : pattern && ' match this pattern');
	const NO_FILTER = { query: null, pattern: null, parent_id: null, status: null, only: null };

	const near = apiQuery('GET /api/tags/suggest', () => ({
		params: { query, size: 3, headings: true },
		meta: { live: 'never' },
		enabled: query !== ''
	}));
</script>

<EmptyState
	description={only
		? `${SET_WORDS[only].label}: ${SET_WORDS[only].meaning.toLowerCase()}.`
		: undefined}
	title="No {kind}{parentId && ' under this parent'}{match}"
>
	{#if near.data?.data.length}
		<div class="mb-3 flex w-full justify-center">
			<NearMatches tags={near.data.data} onpick={({ id }) => goto(tagHref(id))} />
		</div>
	{/if}
	<Button onclick={() => urlState.setFilter({ ...NO_FILTER, view: null })}>Clear filters</Button>
	{#if match && status !== 'all'}
		<Button onclick={() => urlState.setFilter({ status: 'all' })}>Search every status</Button>
	{/if}
	{#if query && mayCreate}<Button onclick={actions.create(query).run}>Create this tag</Button>{/if}
</EmptyState>
