<script lang="ts" module>
	const TONES = {
		neutral: 'bg-subtle',
		accent: 'border-accent-ink/20 bg-accent-soft text-accent-ink',
		success: 'border-success/20 bg-success-soft text-success',
		danger: 'border-danger/20 bg-danger-soft text-danger'
	};
</script>

<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Snippet } from 'svelte';

	interface Props {
		text: string;
		href?: string;
		tone?: keyof typeof TONES;
		/** A colour from `hues.css`, in place of the tone. */
		hue?: string | null;
		onremove?: () => void;
		/** Stands after the text: a count, say. */
		children?: Snippet;
	}

	let { text, href, tone = 'neutral', hue, onremove, children }: Props = $props();
</script>

<span
	data-hue={hue}
	class={[
		'inline-flex h-6 max-w-full min-w-0 items-center gap-1 rounded-md border pl-1.5 text-xs font-medium',
		!onremove && 'pr-1.5',
		hue ? 'border-(--hue)/20 bg-(--hue-soft) text-(--hue)' : TONES[tone]
	]}
>
	<svelte:element
		this={href ? 'a' : 'span'}
		{href}
		dir="auto"
		title={text}
		class={['truncate leading-6', href && 'hover:underline']}
	>
		{text}
	</svelte:element>
	{@render children?.()}
	{#if onremove}
		<button
			type="button"
			aria-label="Remove {text}"
			class="-ml-1 grid size-6 shrink-0 place-items-center rounded-md opacity-70 hover:opacity-100"
			data-repeatable
			onclick={onremove}
		>
			<X class="size-3" />
		</button>
	{/if}
</span>
