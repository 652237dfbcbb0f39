<!-- @component A chip for the tag of this name, in its colour unless `tone` has more to say. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { tagTree } from './tree.svelte';

	let { text, tone = 'neutral', ...rest }: ComponentProps<typeof Chip> = $props();

	const hue = $derived(tone === 'neutral' ? tagTree.forest.colourOf(text) : null);
</script>

<Chip {text} {tone} {hue} {...rest} />
