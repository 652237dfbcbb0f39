<!-- @component What the person is tagging: the item's title, picture and text. -->
<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import Picture from '$lib/shared/pictures/Picture.svelte';
	import PictureChoice from '$lib/shared/pictures/PictureChoice.svelte';
	import { pictures } from '$lib/shared/pictures/choice.svelte';
	import type { Visit } from './visit.svelte';

	/** Text that was wrapped at a fixed width would be ragged at any other. */
	const WRAPPED_LINE_END = /\n(?<=.{55}\n)(?=\p{Ll})/gu;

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
		<!-- On a phone the lines run on and the last is cut in half, to show that there is more. -->
		<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
		<div
			role="region"
			aria-label="Description"
			tabindex="0"
			dir="auto"
			class="max-h-23 overflow-y-auto wrap-anywhere lg:max-h-[60dvh] lg:text-base lg:whitespace-pre-wrap"
		>
			{description.replace(WRAPPED_LINE_END, ' ')}
		</div>
	{/if}
</div>
