<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Copy from '@lucide/svelte/icons/copy';
	import { Copier } from './copier.svelte';
	import IconButton from './IconButton.svelte';

	let { label, text }: { label: string; text: string } = $props();

	let source: HTMLElement;
	const copier = new Copier();
</script>

<span class="inline-flex items-center gap-1">
	<code bind:this={source} class="text-[0.6875rem] break-all select-all">{text}</code>
	<IconButton
		{label}
		icon={copier.hasCopied ? Check : Copy}
		size="icon-sm"
		class="*:size-3.5"
		onclick={() => copier.copy(text, source)}
	/>
	<span role="status" class="sr-only">{copier.hasCopied ? 'Copied' : ''}</span>
</span>
