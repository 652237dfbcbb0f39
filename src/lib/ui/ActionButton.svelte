<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import type { Action } from './action';
	import Button from './Button.svelte';
	import { may } from './permission';
	import { isPending, submit } from './submit';

	let { action, busy, ...rest }: ComponentProps<typeof Button> & { action: Action } = $props();
</script>

{#if may(action.role)}<Button
		icon={action.icon}
		disabled={action.disabled}
		title={action.keys && `${action.label} (${action.keys.toUpperCase()})`}
		busy={busy || isPending(action.run)}
		onclick={() => submit(action.run)}
		{...rest}
	>
		{action.label}
	</Button>{/if}
