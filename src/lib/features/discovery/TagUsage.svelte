<script lang="ts">
	import { keepPreviousData } from '@tanstack/svelte-query';
	import type { TagRef } from '$lib/contract/tag';
	import { isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { formatDate, formatMoment } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';

	let { tag }: { tag: TagRef } = $props();

	const PERIODS = [
		{ value: '7', label: 'Week' },
		{ value: '30', label: 'Month' },
		{ value: '365', label: 'Year' },
		{ value: '', label: 'Lifetime' }
	];
	/** Over a longer span than this, the time of day is only noise. */
	const SHORT_SPAN_MS = 3 * 24 * 60 * 60 * 1000;

	let days = $state('');
	const usage = apiQuery('GET /api/tags/{id}/usage', () => ({
		path: { id: tag.id },
		params: { days },
		placeholderData: keepPreviousData,
		meta: { ignore: isNotFound }
	}));
	const lifetime = apiQuery('GET /api/tags/{id}/usage', () => ({
		path: { id: tag.id },
		params: { days: '' },
		meta: { ignore: isNotFound }
	}));
	// Items that all came at once, as in an import, make only a flat line.
	const hasChanged = $derived.by(() => {
		const counts = lifetime.data?.map(({ count }) => count) ?? [];
		const first = counts.findIndex((count) => count > 0);
		return first >= 0 && counts.slice(first).some((count) => count !== counts[first]);
	});
	const isShort = $derived(Date.now() - Date.parse(usage.data?.[0]?.at ?? '') < SHORT_SPAN_MS);
</script>

{#if hasChanged}<section aria-label="Usage" class="-mt-px border-y">
		<div class="gutter flex h-12 items-center justify-between">
			<h2 class="font-semibold">Usage</h2>
			<Segmented label="Period" options={PERIODS} value={days} onchange={(to) => (days = to)} />
		</div>
		<div class="min-h-44">
			{#if usage.data}
				<div class="gutter">
					{#await import('$lib/shared/charts/Chart.svelte') then { default: Chart }}<Chart
							label="Items over time"
							points={usage.data}
							unit="item"
							formatTime={isShort ? formatMoment : formatDate}
						/>{/await}
				</div>
			{:else}
				<NotLoaded what="The usage" query={usage} rows={4} />
			{/if}
		</div>
	</section>{/if}
