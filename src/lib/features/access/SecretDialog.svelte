<!-- @component Shows a new link or key, which the server cannot show again. -->
<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Copy from '@lucide/svelte/icons/copy';
	import type { Snippet } from 'svelte';
	import Button from '$lib/ui/Button.svelte';
	import { Copier } from '$lib/ui/copier.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';

	interface Props {
		title: string;
		noun: 'link' | 'key';
		secret: string;
		onclose: () => void;
		children: Snippet;
	}

	let { title, noun, secret, onclose, children }: Props = $props();

	let source: HTMLElement;
	const copier = new Copier();
</script>

<Dialog {title} description="Copy the {noun} now. It is not shown again." {onclose}>
	<code bind:this={source} class="rounded-lg border bg-canvas p-3 text-xs break-all select-all">
		{secret}
	</code>
	<div class="flex flex-col gap-2 wrap-anywhere text-muted">{@render children()}</div>
	{#snippet footer()}
		<span role="status" class="sr-only">{copier.hasCopied ? 'Copied' : ''}</span>
		<Button onclick={onclose}>Done</Button>
		<Button
			variant="primary"
			data-autofocus
			icon={copier.hasCopied ? Check : Copy}
			onclick={() => copier.copy(secret, source)}
		>
			Copy {noun}
		</Button>
	{/snippet}
</Dialog>
