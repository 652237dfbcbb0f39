<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Copy from '@lucide/svelte/icons/copy';
	import IconButton from './IconButton.svelte';

	let { label, text }: { label: string; text: string } = $props();

	let source: HTMLElement;
	let copied = $state(false);

	async function copy(): Promise<void> {
		try {
			await navigator.clipboard.writeText(text);
			copied = true;
		} catch {
			// Plain HTTP has no clipboard API. At worst the text is left selected, ready for Ctrl+C.
			getSelection()?.selectAllChildren(source);
			copied = document.execCommand('copy');
		}
		setTimeout(() => (copied = false), 2000);
	}
</script>

<span class="inline-flex items-center gap-1">
	<code bind:this={source} class="text-[0.6875rem] break-all select-all">{text}</code>
	<IconButton
		{label}
		icon={copied ? Check : Copy}
		size="icon-sm"
		class="*:size-3.5"
		onclick={copy}
	/>
	<span role="status" class="sr-only">{copied ? 'Copied' : ''}</span>
</span>
