<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';

	let {
		checked = $bindable(),
		children,
		class: className,
		...rest
	}: HTMLInputAttributes = $props();
</script>

<label class={['inline-flex min-h-6 min-w-6 cursor-pointer items-center gap-2', className]}>
	<input type="checkbox" bind:checked {...rest} class="size-3.5 shrink-0 cursor-pointer" />
	{@render children?.()}
</label>
