<script lang="ts">
	import { formatNumber } from './format';

	let { stats }: { stats: { label: string; value: number | undefined }[] } = $props();
</script>

<dl class="flex flex-wrap gap-x-8 gap-y-2">
	{#each stats as { label, value } (label)}
		<div>
			<dt class="text-xs text-muted">{label}</dt>
			<dd class="text-lg font-semibold tabular-nums">
				{value === undefined ? '–' : formatNumber(value)}
			</dd>
		</div>
	{/each}
</dl>
