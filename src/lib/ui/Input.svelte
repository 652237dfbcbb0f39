<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';

	let { value = $bindable(), class: className, ...rest }: HTMLInputAttributes = $props();
</script>

<input autocomplete="off" bind:value {...rest} class={['control h-8 min-w-0', className]} />
