<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import Button from './Button.svelte';

	let { label, ...rest }: ComponentProps<typeof Button> & { label: string } = $props();
</script>

<Button variant="ghost" size="icon" aria-label={label} title={label} {...rest} />
