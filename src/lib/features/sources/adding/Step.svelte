<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		number: number;
		title: string;
		description?: string;
		children?: Snippet;
	}

	let { number, title, description, children }: Props = $props();
</script>

<section aria-label={title} class="grid grid-cols-[1.5rem_minmax(0,1fr)] gap-x-3 gap-y-4">
	<span
		aria-hidden="true"
		class="grid size-6 place-items-center rounded-full bg-accent-soft text-xs font-semibold text-accent-ink"
	>
		{number}
	</span>
	<div>
		<h2 class="text-base leading-6 font-semibold">{title}</h2>
		{#if description}<p class="mt-0.5 text-muted">{description}</p>{/if}
	</div>
	{#if children}
		<div class="col-span-full flex flex-col gap-4 sm:col-start-2">{@render children()}</div>
	{/if}
</section>
