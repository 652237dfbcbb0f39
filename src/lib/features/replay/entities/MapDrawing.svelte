<script lang="ts">
	import { gridLines, leftOf, topOf, type Camera, type Size } from '../engine/camera';
	import type { Drawing } from '../engine/map';

	let { drawing, size }: { drawing: Drawing; size: Size } = $props();

	const STYLES = [
		{ layer: 'resting', colour: 'text-accent-ink/70', dot: 6 },
		{ layer: 'changed', colour: 'text-warning', dot: 8 },
		{ layer: 'selected', colour: 'text-ink', dot: 13 }
	] as const;

	const camera: Camera = $derived(drawing.camera);
</script>

<g class="fill-muted text-[0.625rem] tabular-nums">
	{#each gridLines(camera.x, camera.scaleX, size.width) as longitude, index (index)}
		{@const left = leftOf(longitude, camera, size)}
		<path d="M{left + 0.5} 0V{size.height}" class="stroke-line" />
		<text x={left + 4} y={size.height - 5}>{longitude}°</text>
	{/each}
	{#each gridLines(camera.y, camera.scaleY, size.height) as latitude, index (index)}
		{@const top = topOf(latitude, camera, size)}
		<path d="M0 {top + 0.5}H{size.width}" class="stroke-line" />
		<text x="4" y={top - 4}>{latitude}°</text>
	{/each}
</g>
{#each STYLES as { layer, colour, dot } (layer)}
	{@const { area, line, point } = drawing.layers[layer]}
	<g
		class={colour}
		fill="none"
		stroke="currentColor"
		stroke-linecap="round"
		stroke-linejoin="round"
	>
		<path d={area} fill="currentColor" fill-opacity="0.15" stroke-width="1.5" />
		<path d={line} stroke-width="2" />
		<path d={point} stroke-width={drawing.count > 2000 ? dot - 3 : dot} />
	</g>
{/each}
