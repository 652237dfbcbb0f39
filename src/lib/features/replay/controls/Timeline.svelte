<script lang="ts">
	import { formatMoment } from '$lib/ui/format';
	import type { Player } from '../playback/player.svelte';
	import { clamp, clockTime, dayAndTime, HOUR, iso, SECOND } from '../time';
	import ActivityBars from './ActivityBars.svelte';

	let { player }: { player: Player } = $props();

	let width = $state(0);
	let pointed = $state<number>();

	const { from, to } = $derived(player.window);
	const length = $derived(Math.max(1, to - from));
	const held = $derived(player.buffer.held);
	const second = $derived(Math.floor(player.position / SECOND) * SECOND);
	const gaps = $derived(width < 560 ? 2 : 4);
	const scale = $derived(length < HOUR ? clockTime : dayAndTime);

	const percent = (time: number): number => (100 * (time - from)) / length;

	function point(event: PointerEvent & { currentTarget: HTMLElement }): void {
		const track = event.currentTarget;
		const share = (event.clientX - track.getBoundingClientRect().left) / width;
		pointed = clamp(from + share * length, player.window);
		if (event.type === 'pointerdown' && event.button === 0)
			track.setPointerCapture(event.pointerId);
		if (track.hasPointerCapture(event.pointerId)) player.seek(pointed);
	}

	function onkeydown(event: KeyboardEvent): void {
		const hundredths = {
			ArrowLeft: -1,
			ArrowDown: -1,
			ArrowRight: 1,
			ArrowUp: 1,
			PageDown: -10,
			PageUp: 10,
			Home: -100,
			End: 100
		}[event.key];
		if (!hundredths || event.altKey || event.metaKey) return;
		event.preventDefault();
		player.seek(player.position + (hundredths * length) / 100);
	}
</script>

<div
	role="slider"
	tabindex="0"
	aria-label="Timeline"
	aria-valuemin={0}
	aria-valuemax={100}
	aria-valuenow={Math.round(percent(player.position))}
	aria-valuetext={formatMoment(iso(second))}
	class="group relative cursor-pointer touch-none rounded-sm pb-1 select-none focus-visible:outline-none"
	bind:clientWidth={width}
	onpointerdown={point}
	onpointermove={point}
	onpointerleave={() => (pointed = undefined)}
	{onkeydown}
>
	<ActivityBars
		spans={player.buffer.spans}
		window={player.window}
		{width}
		played={percent(player.position)}
	/>
	<div class="relative mt-0.5 h-1 overflow-hidden rounded-full bg-line">
		{#if held}
			<div
				class="absolute inset-y-0 bg-accent/25"
				style:left="{percent(held.from)}%"
				style:right="{100 - percent(held.to)}%"
			></div>
		{/if}
		<div class="absolute inset-y-0 bg-accent" style:width="{percent(player.position)}%"></div>
	</div>
	<div class="absolute inset-y-0 w-px bg-accent-ink" style:left="{percent(player.position)}%">
		<span
			class="absolute bottom-0 size-3 -translate-x-1/2 rounded-full bg-accent-ink ring-2 ring-surface outline-offset-2 outline-accent group-focus-visible:outline-2"
		></span>
	</div>
	{#if pointed}
		<span
			class="popover pointer-events-none absolute bottom-full mb-1 px-2 text-xs whitespace-nowrap tabular-nums"
			style:left="{percent(pointed)}%"
			style:translate="-{percent(pointed)}%"
		>
			{formatMoment(iso(pointed))}
		</span>
	{/if}
</div>
<div aria-hidden="true" class="relative mt-0.5 h-4 text-xs text-muted tabular-nums">
	{#each { length: gaps + 1 }, mark (mark)}
		<span
			class={[
				'absolute whitespace-nowrap',
				mark === gaps ? '-translate-x-full' : mark > 0 && '-translate-x-1/2'
			]}
			style:left="{(100 * mark) / gaps}%"
		>
			{scale.format(from + (length * mark) / gaps)}
		</span>
	{/each}
</div>
