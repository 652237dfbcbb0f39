<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import { DropdownMenu } from 'bits-ui';
	import type { Action } from './action';
	import IconButton from './IconButton.svelte';
	import Kbd from './Kbd.svelte';

	let { label, actions }: { label: string; actions: Action[] } = $props();
</script>

<DropdownMenu.Root>
	<DropdownMenu.Trigger>
		{#snippet child({ props })}
			<IconButton {...props} {label} icon={Ellipsis} />
		{/snippet}
	</DropdownMenu.Trigger>
	<DropdownMenu.Portal to="main">
		<DropdownMenu.Content align="end" sideOffset={4} preventScroll={false} class="popover min-w-48">
			{#each actions as action (action.label)}
				<DropdownMenu.Item
					class={['option', action.danger && 'text-danger']}
					disabled={action.disabled}
					onSelect={() => action.run()}
				>
					{#if action.icon}<action.icon class={action.danger ? '' : 'text-muted'} />{/if}
					<span class="flex-1">{action.label}</span>
					{#if action.keys}<Kbd keys={action.keys} decorative />{/if}
				</DropdownMenu.Item>
			{/each}
		</DropdownMenu.Content>
	</DropdownMenu.Portal>
</DropdownMenu.Root>
