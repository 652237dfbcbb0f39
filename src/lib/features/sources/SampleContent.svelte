<!-- @component A line of a sample item's description, and its picture's address. It loads no picture. -->
<script lang="ts">
	import Image from '@lucide/svelte/icons/image';

	const LONGEST = 200;

	let { item }: { item: { description?: string; image_url?: string } } = $props();
</script>

{#if item.description}
	<p dir="auto" class="truncate text-xs text-muted">{item.description.slice(0, LONGEST)}</p>
{/if}
{#if item.image_url}
	<p title={item.image_url} class="flex items-center gap-1 text-xs text-muted">
		<Image role="img" aria-label="Picture" class="size-3 shrink-0" />
		<span class="truncate">{item.image_url}</span>
	</p>
{/if}
