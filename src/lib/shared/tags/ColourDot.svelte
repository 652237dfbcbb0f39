<!-- @component The colour of the tag of this name, where the tag is not a chip. -->
<script lang="ts">
	import { tagTree } from './tree.svelte';

	let { name }: { name: string } = $props();

	const hue = $derived(tagTree.forest.colourOf(name));
</script>

{#if hue}<span data-hue={hue} class="size-2 shrink-0 rounded-full bg-(--hue-solid)"></span>{/if}
