<!-- @component A button whose label holds a tag's name, and so can be of any length. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import Button from '$lib/ui/Button.svelte';

	let { label, ...rest }: ComponentProps<typeof Button> & { label: string } = $props();
</script>

<Button size="sm" class="max-w-full" {...rest}><span class="truncate">{label}</span></Button>
