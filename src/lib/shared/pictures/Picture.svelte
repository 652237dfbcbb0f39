<!-- @component An item's picture, or a placeholder, in a box that `class` sizes. -->
<script lang="ts">
	import EyeOff from '@lucide/svelte/icons/eye-off';
	import Image from '@lucide/svelte/icons/image';
	import ImageOff from '@lucide/svelte/icons/image-off';
	import type { ClassValue } from 'svelte/elements';
	import { pictureAddress } from './address';
	import { pictures } from './choice.svelte';

	interface Props {
		url: string | null | undefined;
		/** Empty where the item's title stands beside the picture. */
		alt: string;
		class?: ClassValue;
	}

	let { url, alt, class: className }: Props = $props();

	let broken = $state<string | null>(null);
	const address = $derived(pictureAddress(url, location.host));
	const placeholder = $derived.by(() => {
		if (!url) return { icon: Image, text: 'No picture' };
		if (!address || address === broken) return { icon: ImageOff, text: 'Picture unavailable' };
		return pictures.areShown ? null : { icon: EyeOff, text: 'Picture hidden' };
	});
</script>

<div class={['@container relative overflow-hidden bg-subtle', className]}>
	{#if placeholder}
		<div class="absolute inset-0 flex flex-col items-center justify-center gap-1 text-muted">
			<placeholder.icon class="size-5 opacity-60" />
			<span class="text-xs @max-[7rem]:sr-only">{placeholder.text}</span>
		</div>
	{:else}
		<!-- Without a key, the last item's picture would stay until the next one had loaded. -->
		{#key address}
			<img
				referrerpolicy="no-referrer"
				loading="lazy"
				decoding="async"
				draggable="false"
				src={address}
				{alt}
				class="absolute inset-0 size-full object-contain"
				onerror={(event) => (broken = event.currentTarget.getAttribute('src'))}
			/>
		{/key}
	{/if}
</div>
