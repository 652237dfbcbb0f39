<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		title: string;
		hint: string;
		/** The whole list, of which the card shows the start. */
		more?: { label: string; href: string };
		class?: string;
		children: Snippet;
	}

	let { title, hint, more, class: className, children }: Props = $props();
</script>

<section aria-label={title} class={['flex flex-col overflow-hidden rounded-lg border', className]}>
	<div class="px-4 py-3">
		<div class="flex items-baseline justify-between gap-3">
			<h2 class="font-semibold">{title}</h2>
			{#if more}<a class="link shrink-0 tabular-nums" href={more.href}>{more.label}</a>{/if}
		</div>
		<p class="mt-0.5 text-xs text-muted">{hint}</p>
	</div>
	{@render children()}
</section>
