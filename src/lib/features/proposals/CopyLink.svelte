<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Link from '@lucide/svelte/icons/link';
	import { proposalHref } from '$lib/shared/navigation/links';
	import Button from '$lib/ui/Button.svelte';
	import { Copier } from '$lib/ui/copier.svelte';

	let { id }: { id: string } = $props();

	const copier = new Copier();
	const link = $derived(location.origin + proposalHref(id));
	let source: HTMLElement;
</script>

<Button compact icon={copier.hasCopied ? Check : Link} onclick={() => copier.copy(link, source)}>
	Copy link
</Button>
<span bind:this={source} aria-hidden="true" class="sr-only">{link}</span>
<span role="status" class="sr-only">{copier.hasCopied ? 'Copied' : ''}</span>
