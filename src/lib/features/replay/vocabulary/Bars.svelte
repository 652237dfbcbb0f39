<script lang="ts">
	import { flip } from 'svelte/animate';
	import { prefersReducedMotion } from 'svelte/motion';
	import { formatNumber } from '$lib/ui/format';
	import type { Bar } from '../engine/vocabulary';
	import ShiftBadge from './ShiftBadge.svelte';

	let { label, bars, most }: { label: string; bars: Bar[]; most: number } = $props();

	const duration = $derived(prefersReducedMotion.current ? 0 : 450);
</script>

<ol aria-label={label}>
	{#each bars as { id, text, uses, rank, change } (id)}
		<li
			animate:flip={{ duration }}
			class="gutter flex h-7 animate-enter items-center gap-3 tabular-nums [@media(height>=56rem)]:h-8 [@media(height>=64rem)]:h-9"
		>
			<span class="min-w-5 shrink-0 text-right text-xs text-muted">
				{rank ? formatNumber(rank) : ''}
			</span>
			<span
				dir="auto"
				title={text}
				class={[
					'w-1/3 max-w-52 shrink-0 truncate text-left font-medium normal-nums',
					!rank && 'text-muted line-through'
				]}
			>
				{text}
			</span>
			<span
				class="flex min-w-0 flex-1 items-center gap-2 overflow-hidden [--notes:5.5rem] sm:[--notes:10rem]"
			>
				<span
					class={[
						'h-4.5 shrink-0 rounded-r transition-[width,background-color] duration-500 ease-out starting:w-0!',
						uses > 0 && 'min-w-0.5',
						!rank ? 'bg-warning' : change ? 'bg-accent' : 'bg-accent/45'
					]}
					style:width="calc((100% - var(--notes)) * {uses / most})"
				></span>
				{#if rank}<span class="shrink-0">{formatNumber(uses)}</span>{/if}
				{#if change}<ShiftBadge difference={change} />{/if}
			</span>
		</li>
	{/each}
</ol>
