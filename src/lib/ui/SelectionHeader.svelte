<!-- @component Heads a list, and selects its page or all that match. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import Checkbox from './Checkbox.svelte';
	import { formatNumber } from './format';

	interface Props {
		/** How many rows are on show, how many of those are selected, and how many others are. */
		rows: number;
		selected: number;
		elsewhere: number;
		onchange: (isSelected: boolean) => void;
		/** When given, it offers to select this many. */
		matching: number | false;
		onselectall: () => unknown;
		children?: Snippet;
	}

	let { rows, selected, elsewhere, onchange, matching, onselectall, children }: Props = $props();
</script>

<div
	class="gutter sticky top-0 z-10 flex min-h-11 shrink-0 flex-wrap items-center gap-x-4 gap-y-1.5 border-b bg-surface py-1.5"
>
	<Checkbox
		class="gap-3.5 text-muted"
		disabled={rows === 0}
		indeterminate={selected > 0 && selected < rows}
		bind:checked={() => selected > 0 && selected === rows, (isOn) => onchange(Boolean(isOn))}
	>
		Select page
	</Checkbox>
	{#if matching}
		<button type="button" class="link leading-6" onclick={() => onselectall()}>
			Select {matching === 1 ? 'the one that matches' : `all ${formatNumber(matching)} that match`}
		</button>
	{/if}
	{#if elsewhere > 0}<span class="text-muted">
			{formatNumber(elsewhere)} selected elsewhere
		</span>{/if}
	{@render children?.()}
</div>
