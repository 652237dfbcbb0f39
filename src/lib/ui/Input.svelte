<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';
	import { fieldAttributes } from './field';

	let { value = $bindable(), class: className, ...rest }: HTMLInputAttributes = $props();
	const field = fieldAttributes();
</script>

<input
	autocomplete="off"
	bind:value
	{...field()}
	{...rest}
	class={['control h-8 min-w-0', className]}
/>
