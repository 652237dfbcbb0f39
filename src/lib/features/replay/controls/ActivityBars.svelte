<script lang="ts">
	import type { ActivitySpan } from '$lib/contract/replay-activity';
	import { clamp, type Period } from '../time';

	interface Props {
		spans: ActivitySpan[];
		window: Period;
		width: number;
		/** In percent. */
		played: number;
	}

	let { spans, window, width, played }: Props = $props();

	const PITCH = 5;
	const HEIGHT = 28;

	// Heights are logarithmic, or one import would flatten every edit beside it.
	const path = $derived.by(() => {
		const weights = new Array<number>(Math.max(1, Math.floor(width / PITCH))).fill(0);
		const slots = { from: 0, to: weights.length - 1 };
		const slotOf = (time: number): number =>
			clamp(
				Math.floor((weights.length * (time - window.from)) / (window.to - window.from + 1)),
				slots
			);
		for (const { first, last, weight } of spans) {
			const [start, end] = [slotOf(first), slotOf(last)];
			for (let slot = start; slot <= end; slot++) weights[slot]! += weight / (end - start + 1);
		}
		const tallest = Math.log1p(Math.max(...weights, 5));
		const bar = (weight: number, slot: number): string =>
			`M${((slot + 0.5) * width) / weights.length} ${HEIGHT}v-${4 + ((HEIGHT - 4) * Math.log1p(weight)) / tallest}`;
		return weights.map((weight, slot) => (weight > 0 ? bar(weight, slot) : '')).join('');
	});
</script>

<div class="relative" style:height="{HEIGHT}px">
	<svg aria-hidden="true" class="absolute size-full stroke-muted/50 stroke-3">
		<path d={path} />
	</svg>
	<svg
		aria-hidden="true"
		class="absolute size-full stroke-accent stroke-3"
		style:clip-path="inset(0 calc({100 - played}% - 4px) 0 0)"
	>
		<path d={path} />
	</svg>
</div>
