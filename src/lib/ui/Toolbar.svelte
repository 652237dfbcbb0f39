<script lang="ts">
	import type { Snippet } from 'svelte';

	let { children }: { children: Snippet } = $props();
</script>

<div class="gutter flex shrink-0 flex-wrap items-start gap-2 border-b py-2.5">
	{@render children()}
</div>
