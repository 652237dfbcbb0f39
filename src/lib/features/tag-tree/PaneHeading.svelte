<script lang="ts">
	import type { Snippet } from 'svelte';

	let { title, tally, children }: { title: string; tally?: string | false; children: Snippet } =
		$props();
</script>

<div class="gutter flex min-h-12 shrink-0 flex-wrap items-center gap-x-2">
	<h2 class="font-semibold">{title}</h2>
	<span class="mr-auto text-muted tabular-nums">{tally || ''}</span>
	{@render children()}
</div>
