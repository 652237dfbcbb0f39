<!-- @component What the person is tagging: the item's title, picture and text. -->
<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import Picture from '$lib/shared/pictures/Picture.svelte';
	import PictureChoice from '$lib/shared/pictures/PictureChoice.svelte';
	import { pictures } from '$lib/shared/pictures/choice.svelte';
	import type { Visit } from './visit.svelte';

	let { visit, heading = $bindable() }: { visit: Visit; heading?: HTMLElement } = $props();

	const { url, image_url, description } = $derived(visit.item);
</script>

<div class="flex min-w-0 flex-col gap-2 lg:gap-3">
	<h2
		bind:this={heading}
		dir="auto"
		tabindex="-1"
		class="text-base font-semibold wrap-anywhere outline-none lg:text-xl"
	>
		{visit.title}
	</h2>
	{#if url && /^https?:\/\//i.test(url)}
		<a
			href={url}
			target="_blank"
			rel="noreferrer"
			class="-mt-2 flex min-h-6 max-w-full items-center gap-1 self-start text-xs text-muted hover:text-ink"
		>
			<span class="truncate">{url}</span><ExternalLink class="size-3 shrink-0" />
		</a>
	{/if}
	{#if image_url && pictures.areShown}
		<Picture url={image_url} alt="" class="h-32 shrink-0 rounded-lg lg:h-72" />
	{:else if image_url}
		<PictureChoice class="text-xs" />
	{/if}
	{#if description}
		<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
		<div
			role="region"
			aria-label="Description"
			tabindex="0"
			dir="auto"
			class="max-h-20 overflow-y-auto wrap-anywhere whitespace-pre-line lg:max-h-[60dvh] lg:text-base"
		>
			{description}
		</div>
	{/if}
</div>
