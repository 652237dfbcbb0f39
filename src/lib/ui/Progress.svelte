<script lang="ts">
	/** With no total, the bar shows only that work is going on. */
	let { label, done, total }: { label: string; done: number; total: number } = $props();

	const percent = $derived(total > 0 ? Math.min(100, Math.round((100 * done) / total)) : undefined);
</script>

<div
	role="progressbar"
	aria-label={label}
	aria-valuenow={percent}
	class="h-1.5 w-full overflow-hidden rounded-full bg-line"
>
	<div
		class={[
			'h-full rounded-full bg-accent transition-[width]',
			percent === undefined && 'animate-pulse'
		]}
		style:width="{percent ?? 100}%"
	></div>
</div>
