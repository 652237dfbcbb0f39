<script lang="ts">
	import type { DuplicateTrend } from '$lib/contract/overview';
	import { apiQuery } from '$lib/shared/api/query';
	import { formatDay, formatNumber } from '$lib/ui/format';
	import Figure from './Figure.svelte';

	// Asked for by itself, because finding duplicates can take seconds.
	const duplicates = apiQuery('GET /api/overview/duplicates');
	const trend = $derived(duplicates.data?.trend ?? []);

	function inWords({ open, trend: [first] }: DuplicateTrend): string {
		if (!first || first.count === open) return open > 0 ? 'Sure or likely' : 'None found';
		const change = formatNumber(Math.abs(open - first.count));
		const day = formatDay(first.at);
		const since = day === formatDay(new Date().toISOString()) ? 'today' : `since ${day}`;
		return `${change} ${open < first.count ? 'fewer' : 'more'} ${since}`;
	}

	const waiting = $derived(duplicates.isError ? 'Could not be counted' : 'Comparing names…');
</script>

<Figure
	label="Open duplicates"
	value={duplicates.data ? formatNumber(duplicates.data.open) : '–'}
	note={duplicates.data ? inWords(duplicates.data) : waiting}
	href="/aoh/duplicates"
>
	{#if trend.some(({ count }) => count !== duplicates.data?.open)}
		<span class="h-7 max-w-24 flex-1">
			{#await import('$lib/shared/charts/Plot.svelte') then { default: Plot }}<Plot
					points={trend}
				/>{/await}
		</span>
	{/if}
</Figure>
