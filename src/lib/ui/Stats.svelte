<script lang="ts">
	import { formatNumber } from './format';

	/** Figures by their labels. One with no number is left out. */
	let { stats, isStale }: { stats: Record<string, number | null | undefined>; isStale?: boolean } =
		$props();
</script>

<dl class="flex flex-wrap gap-x-8 gap-y-2">
	{#each Object.entries(stats) as [label, value] (label)}
		{#if typeof value === 'number'}
			<div>
				<dt class="text-xs text-muted">{label}</dt>
				<dd class="text-lg font-semibold tabular-nums">{isStale ? '–' : formatNumber(value)}</dd>
			</div>
		{/if}
	{/each}
</dl>
