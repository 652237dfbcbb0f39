<!-- @component Evenly spaced counts over time, read point by point with the pointer or the arrow keys. -->
<script lang="ts">
	import type { Point } from '$lib/contract/overview';
	import { counted } from '$lib/contract/wording';
	import { formatNumber } from '$lib/ui/format';
	import Plot from './Plot.svelte';

	interface Props {
		label: string;
		points: Point[];
		/** What is counted, in the singular. */
		unit: string;
		formatTime: (time: string) => string;
		bars?: boolean;
	}

	let { label, points, unit, formatTime, bars }: Props = $props();

	let marked = $state<number>();
	const last = $derived(points.length - 1);
	const point = $derived(points[marked ?? last]);
	const reading = $derived(point && `${formatTime(point.at)}: ${counted(point.count, unit)}`);

	// Twice a round number, so that the middle line has a whole one.
	const top = $derived.by(() => {
		const half = Math.max(2, ...points.map(({ count }) => count)) / 2;
		const step = Math.ceil(10 ** Math.floor(Math.log10(half)) / 2);
		return Math.ceil(half / step) * step * 2;
	});

	function follow(event: PointerEvent & { currentTarget: HTMLElement }): void {
		const share = event.offsetX / event.currentTarget.clientWidth;
		const index = bars ? Math.floor(share * points.length) : Math.round(share * last);
		marked = Math.max(0, Math.min(last, index));
	}
</script>

<div class="grid grid-cols-[auto_1fr] gap-x-2 gap-y-1.5 pt-2 text-xs text-muted tabular-nums">
	<div aria-hidden="true" class="-my-2 flex flex-col justify-between text-right">
		{#each [top, top / 2, 0] as tick (tick)}<span>{formatNumber(tick)}</span>{/each}
	</div>
	<div
		class="relative h-32 min-w-0 rounded-xs border-y outline-accent-ink has-focus-visible:outline-2"
	>
		<div class="absolute inset-x-0 top-1/2 border-t"></div>
		<Plot {points} {top} {bars} {marked} />
		<input
			type="range"
			max={last}
			value={marked ?? last}
			aria-label={label}
			aria-valuetext={reading}
			class="absolute inset-0 size-full opacity-0"
			oninput={({ currentTarget }) => (marked = currentTarget.valueAsNumber)}
			onfocus={() => (marked ??= last)}
			onblur={() => (marked = undefined)}
			onpointermove={follow}
			onpointerleave={() => (marked = undefined)}
		/>
	</div>
	<div aria-hidden="true" class="col-start-2 flex min-w-0 justify-between gap-3">
		<span class="truncate">{points[0] && formatTime(points[0].at)}</span>
		<span class={['shrink-0', marked !== undefined && 'text-ink']}>
			{#if point}{formatTime(point.at)} ·
				<span class="font-medium text-ink">{counted(point.count, unit)}</span>{/if}
		</span>
	</div>
</div>
