<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import ClipboardCopy from '@lucide/svelte/icons/clipboard-copy';
	import type { Investigation } from '$lib/contract/support';
	import Button from '$lib/ui/Button.svelte';
	import { Copier } from '$lib/ui/copier.svelte';
	import { reportText } from './report';

	let { investigation }: { investigation: Investigation } = $props();

	const copier = new Copier();
	const text = $derived(reportText(investigation, location.origin));
	let source: HTMLElement;
</script>

<Button icon={copier.hasCopied ? Check : ClipboardCopy} onclick={() => copier.copy(text, source)}>
	Copy report
</Button>
<pre bind:this={source} aria-hidden="true" class="sr-only whitespace-pre!">{text}</pre>
<span role="status" class="sr-only">{copier.hasCopied ? 'Copied' : ''}</span>
