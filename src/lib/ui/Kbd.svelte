<script lang="ts">
	interface Props {
		/** Separated by spaces. `mod` is Ctrl, or ⌘ on Apple's keyboards. */
		keys: string;
		/** A hint inside a control, which should stay out of that control's name. */
		decorative?: boolean;
	}

	let { keys, decorative = false }: Props = $props();
	const mod = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
</script>

<span
	class={['inline-flex shrink-0 gap-0.5', decorative && 'max-md:hidden']}
	aria-hidden={decorative || undefined}
>
	{#each keys.split(' ') as key, index (index)}
		<kbd
			class="grid h-5 min-w-5 place-items-center rounded border bg-surface px-1 font-sans text-[0.6875rem] leading-none font-medium text-muted capitalize"
		>
			{key === 'mod' ? mod : key}
		</kbd>
	{/each}
</span>
