<script lang="ts">
	import { markMatches, type Fit } from './matches';

	let { text, words, fit }: { text: string; words: string[]; fit?: Fit } = $props();
</script>

{#each markMatches(text, words, fit) as stretch, at (at)}
	{#if stretch.isMatch}
		<mark class="rounded-xs bg-mark text-ink">{stretch.text}</mark>
	{:else}
		{stretch.text}
	{/if}
{/each}
