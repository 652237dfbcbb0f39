<script lang="ts">
	import { markMatches } from './matches';

	let { text, words }: { text: string; words: string[] } = $props();
</script>

{#each markMatches(text, words) as stretch, at (at)}
	{#if stretch.isMatch}
		<mark class="rounded-xs bg-mark text-ink">{stretch.text}</mark>
	{:else}
		{stretch.text}
	{/if}
{/each}
