<script lang="ts">
	import type { ItemSuggestions } from '$lib/contract/discovery';
	import Badge from '$lib/ui/Badge.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { isStrong, type Review } from './review.svelte';

	let { item, review }: { item: ItemSuggestions; review: Review } = $props();

	const title = $derived(item.title || item.ref);
</script>

<li class="border-b px-3 py-2 last:border-b-0">
	<fieldset class="min-w-0">
		<legend dir="auto" class="font-medium wrap-anywhere">{title}</legend>
		{#if item.tags.length > 0}
			<p class="truncate text-xs text-muted">Has {item.tags.map(({ text }) => text).join(', ')}</p>
		{/if}
		{#each item.suggestions as suggestion (suggestion.text)}
			<div class="grid items-baseline gap-x-3 sm:grid-cols-[2fr_3fr]">
				<Checkbox
					class="min-w-0"
					checked={review.isAccepted(suggestion)}
					onchange={() => review.toggle(suggestion)}
				>
					<bdi class="truncate" title={suggestion.text}>{suggestion.text}</bdi>
					{#if isStrong(suggestion)}<Badge>Strong</Badge>{/if}
				</Checkbox>
				<p class="self-center text-xs wrap-anywhere text-muted max-sm:pl-5.5">
					{suggestion.reason}
				</p>
			</div>
		{/each}
	</fieldset>
</li>
