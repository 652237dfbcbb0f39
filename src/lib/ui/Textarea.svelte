<script lang="ts">
	import type { HTMLTextareaAttributes } from 'svelte/elements';
	import { fieldAttributes } from './field';

	let { value = $bindable(), class: className, ...rest }: HTMLTextareaAttributes = $props();
	const field = fieldAttributes();
</script>

<textarea rows="3" bind:value {...field()} {...rest} class={['control py-1.5', className]}
></textarea>
