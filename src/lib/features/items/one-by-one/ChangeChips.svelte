<script lang="ts">
	import Chip from '$lib/ui/Chip.svelte';
	import type { Change } from './change';

	let { change }: { change: Change } = $props();
</script>

<span class="inline-flex max-w-full min-w-0 flex-wrap gap-1">
	{#each change.add as { text } (text)}<Chip tone="success" text="+ {text}" />{/each}
	{#each change.remove as text (text)}<Chip tone="danger" text="− {text}" />{/each}
</span>
