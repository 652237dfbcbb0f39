<!-- @component Follows other people's changes, and offers those that would have moved rows. -->
<script lang="ts">
	import RefreshCw from '@lucide/svelte/icons/refresh-cw';
	import { onMount } from 'svelte';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { heldBack, refreshQuietly, showHeldBack } from '$lib/shared/live/refresh';
	import type { Action } from '$lib/ui/action';
	import { listenForChanges } from './listen';

	const show: Action = { label: 'Show new changes', icon: RefreshCw, keys: '.', run: showHeldBack };

	offerActions(() => (heldBack.size > 0 ? [show] : []));
	onMount(() => listenForChanges(refreshQuietly));
</script>

<div
	aria-live="polite"
	class="pointer-events-none fixed inset-x-0 z-30 flex justify-center max-md:bottom-[calc(var(--selection-bar-height,0px)+2rem)] md:top-4.5 md:left-56"
>
	{#if heldBack.size > 0}
		<!-- The focus stays on its row, so that the keys go on from there. -->
		<button
			type="button"
			title="{show.label} ({show.keys})"
			class="pointer-events-auto flex h-8 animate-enter items-center gap-2 rounded-full bg-accent px-3.5 font-medium text-on-accent shadow-pop hover:bg-accent-hover"
			onmousedown={(event) => event.preventDefault()}
			onclick={show.run}
		>
			<RefreshCw class="size-3.5" />
			{show.label}
		</button>
	{/if}
</div>
