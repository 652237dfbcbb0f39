<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import SearchX from '@lucide/svelte/icons/search-x';
	import type { Snippet } from 'svelte';

	interface Props {
		/** Left out, it says that nothing was found. */
		icon?: LucideIcon;
		title: string;
		description?: string;
		/** The next steps. */
		children?: Snippet;
	}

	let { icon: Icon = SearchX, title, description, children }: Props = $props();
</script>

<div class="m-auto flex max-w-md flex-col items-center px-6 py-14 text-center wrap-anywhere">
	<span class="mb-4 grid size-11 place-items-center rounded-xl border bg-canvas text-muted">
		<Icon class="size-5" />
	</span>
	<h2 class="text-base font-semibold">{title}</h2>
	{#if description}<p class="mt-1 text-balance text-muted">{description}</p>{/if}
	{#if children}
		<div class="mt-5 flex flex-wrap justify-center gap-2">{@render children()}</div>
	{/if}
</div>
