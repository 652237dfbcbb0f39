<!-- @component The bare drawing of counts over time, which fills its box. -->
<script lang="ts">
	import type { Point } from '$lib/contract/overview';

	interface Props {
		points: Point[];
		/** The count at the top edge. */
		top?: number;
		bars?: boolean;
		/** The index of the point to pick out. */
		marked?: number;
	}

	let {
		points,
		top = Math.max(1, ...points.map(({ count }) => count)),
		bars,
		marked
	}: Props = $props();

	const placed = $derived.by(() => {
		const times = points.map(({ at }) => Date.parse(at));
		const start = Math.min(...times);
		const span = Math.max(1, Math.max(...times) - start);
		return points.map(({ at, count }) => ({
			x: ((Date.parse(at) - start) / span) * 100,
			y: 100 - (count / top) * 100
		}));
	});
	const line = $derived(`M${placed.map(({ x, y }) => `${x},${y}`).join('L')}`);
	const slot = $derived(100 / points.length);
</script>

<svg
	aria-hidden="true"
	viewBox="0 0 100 100"
	preserveAspectRatio="none"
	class="relative size-full overflow-visible *:[vector-effect:non-scaling-stroke]"
>
	{#if bars}
		{#if marked !== undefined}
			<rect x={marked * slot} width={slot} height="100" class="fill-accent/10" />
		{/if}
		{#each placed as { y }, index (index)}
			{@const height = y < 100 ? Math.max(100 - y, 1.5) : 0}
			<rect
				x={(index + 0.15) * slot}
				y={100 - height}
				width={slot * 0.7}
				{height}
				class="fill-accent"
			/>
		{/each}
	{:else}
		<path d="{line}V100H0Z" class="fill-accent/10" />
		<path d={line} stroke-linejoin="round" class="fill-none stroke-accent stroke-2" />
		{#if marked !== undefined}
			<path d="M{placed[marked]?.x},0V100" class="stroke-muted" />
		{/if}
	{/if}
</svg>
