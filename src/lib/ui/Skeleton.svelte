<script lang="ts">
	let { rows = 8 }: { rows?: number } = $props();
	const WIDTHS = ['w-2/5', 'w-1/4', 'w-1/2', 'w-1/3'];
</script>

<div role="status" aria-label="Loading" class="gutter animate-pulse">
	{#each { length: rows }, row (row)}
		<div class="flex h-10 items-center justify-between">
			<span class={['h-3 rounded bg-subtle', WIDTHS[row % WIDTHS.length]]}></span>
			<span class="h-3 w-12 rounded bg-subtle"></span>
		</div>
	{/each}
</div>
