<script lang="ts" generics="Value extends string">
	import type { LucideIcon } from '@lucide/svelte';

	interface Props {
		label: string;
		value: Value;
		/** An option with an icon shows only that. */
		options: readonly { value: Value; label: string; icon?: LucideIcon }[];
		onchange: (value: Value) => void;
	}

	let { label, value, options, onchange }: Props = $props();
	const name = $props.id();
</script>

<div
	role="radiogroup"
	aria-label={label}
	class="inline-flex h-8 w-fit shrink-0 rounded-md bg-subtle p-0.5"
>
	{#each options as option (option.value)}
		<label
			title={option.icon && option.label}
			class="relative flex items-center rounded-[5px] px-2.5 font-medium whitespace-nowrap text-muted tabular-nums outline-accent-ink hover:text-ink has-checked:bg-chosen has-checked:text-ink has-checked:shadow-xs has-focus-visible:outline-2"
		>
			<input
				type="radio"
				{name}
				class="absolute inset-0 size-full cursor-pointer opacity-0"
				checked={option.value === value}
				onchange={() => onchange(option.value)}
			/>
			{#if option.icon}<option.icon class="size-3.5" />{/if}
			<span class={[option.icon && 'sr-only']}>{option.label}</span>
		</label>
	{/each}
</div>
