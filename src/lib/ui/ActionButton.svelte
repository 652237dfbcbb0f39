<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import type { Action } from './action';
	import Button from './Button.svelte';
	import { may } from './permission';

	let { action, ...rest }: ComponentProps<typeof Button> & { action: Action } = $props();
</script>

{#if may(action.role)}<Button
		icon={action.icon}
		disabled={action.disabled}
		title={action.keys && `${action.label} (${action.keys.toUpperCase()})`}
		onclick={() => action.run()}
		{...rest}
	>
		{action.label}
	</Button>{/if}
