<!-- @component Names as chips. A long list shows its start, and the rest on request. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';

	const FIRST_FEW = 12;

	let { names, tone }: { names: string[]; tone?: ComponentProps<typeof Chip>['tone'] } = $props();
	let showsAll = $state(false);
</script>

<div class="flex flex-wrap items-center gap-1">
	{#each names.slice(0, showsAll ? undefined : FIRST_FEW) as text, at (at)}<Chip
			{text}
			{tone}
		/>{/each}
	{#if !showsAll && names.length > FIRST_FEW}
		<button type="button" class="link ml-1 leading-6" onclick={() => (showsAll = true)}>
			and {formatNumber(names.length - FIRST_FEW)} more
		</button>
	{/if}
</div>
