<script lang="ts">
	import { markMatches } from './matches';

	let { text, words, areWhole }: { text: string; words: string[]; areWhole?: boolean } = $props();
</script>

{#each markMatches(text, words, areWhole) as stretch, at (at)}
	{#if stretch.isMatch}
		<mark class="rounded-xs bg-mark text-ink">{stretch.text}</mark>
	{:else}
		{stretch.text}
	{/if}
{/each}
