<!-- @component A chip for the tag of this name, in its colour unless `tone` has more to say. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { tagTree } from './tree.svelte';

	let { text, tone = 'neutral', ...rest }: ComponentProps<typeof Chip> = $props();

	const hue = $derived(tone === 'success' ? null : tagTree.forest.colourOf(text));
</script>

<Chip {text} {tone} {hue} {...rest} />
