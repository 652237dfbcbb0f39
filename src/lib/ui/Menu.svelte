<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import { DropdownMenu } from 'bits-ui';
	import type { ComponentProps } from 'svelte';
	import type { Action } from './action';
	import Button from './Button.svelte';
	import IconButton from './IconButton.svelte';
	import Kbd from './Kbd.svelte';
	import { permitted } from './permission';
	import { submit } from './submit';

	interface Props {
		label: string;
		actions: Action[];
		/** Shows the label on such a button, in place of the three dots. */
		look?: ComponentProps<typeof Button>;
		tabindex?: number;
	}

	let { label, actions, look, tabindex }: Props = $props();

	const offered = $derived(permitted(actions));
	let button = $state<HTMLElement | null>(null);
	let chosen: Action | undefined;

	/** The action waits for this, so that a dialog which it opens hands the focus back to the button. */
	function finish(event: Event): void {
		const action = chosen;
		if (!action) return;
		chosen = undefined;
		event.preventDefault();
		queueMicrotask(() => {
			button?.focus();
			void submit(action.run);
		});
	}
</script>

{#if offered.length > 0}<DropdownMenu.Root>
		<DropdownMenu.Trigger bind:ref={button} {tabindex}>
			{#snippet child({ props })}
				{#if look}
					<Button {...props} {...look}>{label}</Button>
				{:else}
					<IconButton {...props} {label} icon={Ellipsis} />
				{/if}
			{/snippet}
		</DropdownMenu.Trigger>
		<DropdownMenu.Portal to="main">
			<DropdownMenu.Content
				align="end"
				sideOffset={4}
				preventScroll={false}
				onCloseAutoFocus={finish}
				class="popover min-w-48"
			>
				{#each offered as action (action.label)}
					<DropdownMenu.Item
						class={['option', action.danger && 'text-danger']}
						disabled={action.disabled}
						onSelect={() => (chosen = action)}
					>
						{#if action.icon}<action.icon class={action.danger ? '' : 'text-muted'} />{/if}
						<span class="flex-1">{action.label}</span>
						{#if action.keys}<Kbd keys={action.keys} decorative />{/if}
					</DropdownMenu.Item>
				{/each}
			</DropdownMenu.Content>
		</DropdownMenu.Portal>
	</DropdownMenu.Root>{/if}
