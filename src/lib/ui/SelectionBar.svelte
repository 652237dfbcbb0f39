<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Action } from './action';
	import ActionButton from './ActionButton.svelte';
	import { formatNumber } from './format';
	import IconButton from './IconButton.svelte';

	interface Props {
		count: number;
		actions: Action[];
		/** Says why, when there are no actions. */
		whyNone?: string;
		onclear: () => void;
	}

	let { count, actions, whyNone, onclear }: Props = $props();
</script>

{#if count > 0}
	<div
		role="group"
		aria-label="Selection"
		class="fixed inset-x-3 bottom-5 z-30 mx-auto flex w-fit animate-enter flex-wrap items-center justify-center gap-1.5 rounded-xl border border-line-strong bg-raised p-1.5 pl-3.5 shadow-pop"
	>
		<span role="status" class="mr-2 font-medium tabular-nums">{formatNumber(count)} selected</span>
		{#each actions as action (action.label)}<ActionButton {action} />{:else}<span
				class="text-muted empty:hidden"
			>
				{whyNone}
			</span>{/each}
		<IconButton label="Clear selection" icon={X} onclick={onclear} />
	</div>
{/if}
