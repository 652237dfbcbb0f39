<!-- @component A paged list of what an operation changed. With no rows it shows nothing. -->
<script lang="ts" generics="Change">
	import { createQuery, keepPreviousData } from '@tanstack/svelte-query';
	import type { Snippet } from 'svelte';
	import type { Page } from '$lib/contract/envelope';
	import { api } from '$lib/shared/api/client';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Pagination from '$lib/ui/Pagination.svelte';

	let {
		title,
		id,
		of,
		skipped,
		row
	}: { title: string; id: string; of: 'tags' | 'items'; skipped?: true; row: Snippet<[Change]> } =
		$props();

	let page = $state(1);

	const changes = createQuery(() => ({
		queryKey: ['operations', 'changes', id, of, skipped, page],
		queryFn: ({ signal }) =>
			api(`GET /api/operations/{id}/${of}`, {
				path: { id },
				params: { skipped, page, size: 20 },
				signal
			}) as Promise<Page<Change>>,
		placeholderData: keepPreviousData
	}));
</script>

{#if changes.isError || !changes.data}
	<NotLoaded what={title} query={changes} rows={2} />
{:else if changes.data.page.total_records > 0}
	<section aria-label={title}>
		<h2 class="mb-2 flex items-center gap-2 font-semibold">
			{title}
			<Badge>{formatNumber(changes.data.page.total_records)}</Badge>
		</h2>
		<ul class="divide-y rounded-lg border">
			{#each changes.data.data as change (change)}
				<li class="grid items-start gap-x-4 gap-y-1 px-3.5 py-2 sm:grid-cols-[2fr_3fr]">
					{@render row(change)}
				</li>
			{/each}
		</ul>
		<Pagination
			label="Pages of {title.toLowerCase()}"
			page={changes.data.page}
			onchange={(number) => (page = number)}
		/>
	</section>
{/if}
