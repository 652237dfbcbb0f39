<script lang="ts">
	import { apiQuery } from '$lib/shared/api/query';
	import Progress from '$lib/ui/Progress.svelte';

	// The lists explain an outage, and the page can do without this figure.
	const query = apiQuery('GET /api/tags/placement', () => ({ meta: { ignore: () => true } }));
	const { uses = 0, placed_uses = 0 } = $derived(query.data ?? { uses: 0, placed_uses: 0 });
	/** Rounded down, so that 100% means all. */
	const percent = $derived(Math.floor((100 * placed_uses) / uses));
</script>

{#if uses > 0}
	<p class="text-muted tabular-nums">
		<strong class="font-semibold text-ink">
			{percent === 0 && placed_uses > 0 ? 'Under 1' : percent}%
		</strong>
		of tag uses are placed
	</p>
	<div class="w-28 max-sm:hidden">
		<Progress label="Tag uses that are placed" done={percent} total={100} />
	</div>
{/if}
