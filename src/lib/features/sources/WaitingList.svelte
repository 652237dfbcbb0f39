<script lang="ts">
	import { keepPreviousData } from '@tanstack/svelte-query';
	import type { Source } from '$lib/contract/source';
	import { isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { may } from '$lib/shared/account/account';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { waitingInWords } from '$lib/shared/sources/waiting';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Pagination from '$lib/ui/Pagination.svelte';
	import ChangeRows from './reports/ChangeRows.svelte';

	let { source }: { source: Source } = $props();

	const waiting = apiQuery('GET /api/sources/{id}/waiting', () => ({
		path: { id: source.id },
		params: { page: urlState.pageNumber, size: 25 },
		// So that the list follows when a poll finds that the count has changed.
		variant: source.items_waiting,
		placeholderData: keepPreviousData,
		meta: { ignore: isNotFound }
	}));
	const explanation = $derived.by(() => {
		if (source.file?.downloaded_at) {
			return 'You have downloaded this file. Items stay listed until you update it from a newer file that has their changes.';
		}
		if (source.file)
			return 'Download the file, and import it into the shop or site that it came from.';
		return `The source keeps its old tags until ${may('administrator') ? 'you push' : 'an administrator pushes'}.`;
	});
</script>

<section aria-label="Waiting changes" aria-busy={waiting.isPlaceholderData}>
	<h2 class="text-base font-semibold">{waitingInWords([source])}</h2>
	<p class="mt-0.5 mb-3 text-muted">{explanation}</p>
	{#if source.items_waiting === 0}
		<p>Only the source’s own list of tags will change. The preview of the push gives the names.</p>
	{:else if waiting.data}
		<ChangeRows changes={waiting.data.data} />
		<Pagination
			label="Pages of waiting changes"
			page={waiting.data.page}
			onchange={(page) => urlState.set({ page: page > 1 ? page : null }, { replace: true })}
		/>
	{:else}
		<NotLoaded what="The waiting changes" query={waiting} rows={4} />
	{/if}
</section>
