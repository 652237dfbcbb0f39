<!-- @component A radio button or a checkbox as a card. What it holds shows while it is chosen. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { HTMLInputAttributes } from 'svelte/elements';

	interface Props extends HTMLInputAttributes {
		label: string;
		description: string;
		children?: Snippet;
	}

	let { label, description, checked, children, ...rest }: Props = $props();
	const id = $props.id();
</script>

<div class={['min-w-0 rounded-lg border', checked ? 'border-accent' : 'hover:border-line-strong']}>
	<label class="flex cursor-pointer gap-2.5 px-3.5 py-2.5 wrap-anywhere">
		<input
			{checked}
			aria-labelledby="{id}-label"
			aria-describedby="{id}-description"
			class="mt-[3px] size-3.5 shrink-0"
			{...rest}
		/>
		<span>
			<span id="{id}-label" class="block font-medium">{label}</span>
			<span id="{id}-description" class="text-muted">{description}</span>
		</span>
	</label>
	{#if checked && children}
		<div class="flex flex-col gap-3 px-3.5 pb-3.5 sm:pl-9.5">{@render children()}</div>
	{/if}
</div>
