<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import { createQuery, keepPreviousData } from '@tanstack/svelte-query';
	import { api } from '$lib/shared/api/client';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import CodeGroups from './CodeGroups.svelte';
	import FailureFilters from './FailureFilters.svelte';
	import FailureRow from './FailureRow.svelte';
	import { clearFilters, filterParams, readFilters } from './filters';

	const filters = $derived(readFilters());
	const failures = createQuery(() => ({
		queryKey: ['support', 'failures', filters, urlState.pageNumber],
		queryFn: ({ signal }) => {
			const params = { ...filterParams(filters), page: urlState.pageNumber, size: 50 };
			return api('GET /api/support/failures', { params, signal });
		},
		placeholderData: keepPreviousData,
		staleTime: 0
	}));
</script>

<FailureFilters {filters} people={failures.data?.people ?? []} />

{#if failures.data}
	{@const { data, page, codes } = failures.data}
	<div class="flex grow max-lg:flex-col">
		{#if codes.length > 0}<CodeGroups {codes} chosen={filters.code} />{/if}
		<div class="flex min-w-0 grow flex-col">
			{#if page.total_records > 0}
				<ol aria-label="Recent failures" aria-busy={failures.isPlaceholderData}>
					{#each data as failure (failure.correlation_id + failure.error_code)}
						<FailureRow {failure} />
					{/each}
				</ol>
				<UrlPagination label="Pages of failures" {page} />
			{:else if Object.values(filters).some(Boolean)}
				<EmptyState
					title="No failures match"
					description="Try removing a filter. Older failures are no longer kept."
				>
					<Button onclick={clearFilters}>Clear filters</Button>
				</EmptyState>
			{:else}
				<EmptyState
					icon={CircleCheck}
					title="No recent failures"
					description="Errors that people in your tenant see are listed here, so you can find one without its ID."
				/>
			{/if}
		</div>
	</div>
{:else}
	<NotLoaded what="The failures" query={failures} />
{/if}
