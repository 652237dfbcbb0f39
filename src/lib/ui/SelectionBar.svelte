<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Snippet } from 'svelte';
	import type { Action } from './action';
	import ActionButton from './ActionButton.svelte';
	import { formatNumber } from './format';
	import IconButton from './IconButton.svelte';
	import Menu from './Menu.svelte';

	interface Props {
		count: number;
		actions: Action[];
		/** Gathers several actions in one menu with this label. */
		menu?: string;
		/** Says why, when there are no actions. */
		whyNone?: string;
		onclear: () => void;
		/** Further controls, on a line of their own. */
		children?: Snippet;
	}

	let { count, actions, menu, whyNone, onclear, children }: Props = $props();

	let height = $state(0);
	$effect(() => {
		if (count === 0) return;
		const { style } = document.documentElement;
		style.setProperty('--selection-bar-height', `${height}px`);
		return () => style.removeProperty('--selection-bar-height');
	});
</script>

{#if count > 0}
	<div
		bind:offsetHeight={height}
		role="group"
		aria-label="Selection"
		data-holds-rows
		class="fixed inset-x-3 bottom-5 z-30 mx-auto w-fit max-w-[calc(100%-1.5rem)] animate-enter rounded-xl border border-line-strong bg-raised shadow-pop"
	>
		<div class="flex flex-wrap items-center gap-1.5 p-1.5 pl-3.5">
			<span role="status" class="mr-auto pr-2 font-medium tabular-nums">
				{formatNumber(count)} selected
			</span>
			<div class="flex flex-wrap items-center gap-1.5 max-sm:order-last max-sm:-ml-1 max-sm:w-full">
				{#if menu && actions.length > 1}<Menu
						label={menu}
						{actions}
						look={{ variant: 'secondary' }}
					/>{:else}{#each actions as action (action.label)}<ActionButton {action} />{:else}<span
							class="text-muted empty:hidden"
						>
							{whyNone}
						</span>{/each}{/if}
			</div>
			<IconButton label="Clear selection" icon={X} onclick={onclear} />
		</div>
		{@render children?.()}
	</div>
{/if}
