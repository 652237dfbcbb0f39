<!-- @component Opens an item at its source. Only a web address is ever made a link. -->
<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import type { Item } from '$lib/contract/item';
	import IconButton from '$lib/ui/IconButton.svelte';

	let { item }: { item: Pick<Item, 'title' | 'url'> } = $props();

	const NEW_TAB = { target: '_blank', rel: 'noopener noreferrer' };
</script>

{#if item.url && /^https?:\/\//i.test(item.url)}
	<IconButton
		label="Open {item.title} in a new tab"
		icon={ExternalLink}
		size="icon-sm"
		class="*:size-3.5"
		href={item.url}
		{...NEW_TAB}
	/>
{/if}
