<script lang="ts">
	import Maximize from '@lucide/svelte/icons/maximize';
	import Minus from '@lucide/svelte/icons/minus';
	import Plus from '@lucide/svelte/icons/plus';
	import { untrack } from 'svelte';
	import { counted } from '$lib/contract/wording';
	import { urlState } from '$lib/shared/navigation/url-state';
	import IconButton from '$lib/ui/IconButton.svelte';
	import { panned, zoomed, type Camera } from '../engine/camera';
	import type { Frame } from '../engine/engine';
	import type { Player } from '../playback/player.svelte';
	import { MapView } from './map-view.svelte';
	import MapDrawing from './MapDrawing.svelte';

	interface Props {
		player: Player;
		frame: Frame;
		table: string;
		selected: string;
		onselect: (id: string) => void;
	}

	let { player, frame, table, selected, onselect }: Props = $props();

	const ARROWS: Record<string, number[]> = {
		ArrowLeft: [-1, 0],
		ArrowRight: [1, 0],
		ArrowUp: [0, -1],
		ArrowDown: [0, 1]
	};
	const KEY_STEP = 60;

	const view = new MapView(untrack(() => player.engine));
	let width = $state(0);
	let height = $state(0);
	let dragged = 0;
	let isMoved = false;

	const query = $derived({
		table,
		selected,
		width,
		height,
		search: urlState.get('q'),
		camera: view.camera
	});

	$effect(() => {
		if (frame && width > 0 && height > 0) void view.redraw(query);
	});

	// Opening the inspector takes half the room, and a view that nobody has moved should still fit.
	$effect.pre(() => {
		if (width > 0 && height > 0 && !isMoved) view.camera = null;
	});

	function move(camera: Camera | null): void {
		isMoved = camera !== null;
		view.camera = camera;
	}

	function zoom(factor: number): void {
		move(view.camera && zoomed(view.camera, factor));
	}

	function drag({ buttons, movementX, movementY }: PointerEvent): void {
		if (buttons !== 1) return;
		dragged += Math.hypot(movementX, movementY);
		move(view.camera && panned(view.camera, -movementX, -movementY));
	}

	function onkeydown(event: KeyboardEvent): void {
		const [right, down] = ARROWS[event.key] ?? [];
		if (right === undefined || down === undefined) return;
		// This also keeps the same keys from moving the playhead.
		event.preventDefault();
		move(view.camera && panned(view.camera, right * KEY_STEP, down * KEY_STEP));
	}

	/** A plain wheel scrolls the page. A trackpad's pinch arrives as a wheel with Ctrl. */
	function onwheel(event: WheelEvent): void {
		if (!event.ctrlKey && !event.metaKey) return;
		event.preventDefault();
		zoom(2 ** (-Math.max(-50, Math.min(50, event.deltaY)) / 100));
	}

	async function pick({
		clientX,
		clientY,
		currentTarget
	}: PointerEvent & { currentTarget: Element }): Promise<void> {
		if (dragged > 4) return;
		const { left, top } = currentTarget.getBoundingClientRect();
		const id = await player.engine.call('pick', query, clientX - left, clientY - top);
		if (id) onselect(id);
	}
</script>

<div
	class="relative min-h-72 flex-1 bg-canvas lg:min-h-32"
	bind:clientWidth={width}
	bind:clientHeight={height}
>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
	<svg
		role="img"
		aria-label="Map of {counted(view.drawing?.count ?? 0, 'entity', 'entities')}"
		class="absolute size-full cursor-grab touch-pan-y -outline-offset-2 select-none active:cursor-grabbing"
		onpointerdown={() => (dragged = 0)}
		onpointermove={drag}
		onpointerup={pick}
		{onwheel}
		{onkeydown}
		tabindex="0"
	>
		{#if view.drawing}<MapDrawing drawing={view.drawing} size={{ width, height }} />{/if}
	</svg>
	<div class="absolute top-2 right-2 flex flex-col rounded-md border bg-surface shadow-xs">
		<IconButton label="Zoom in" icon={Plus} data-repeatable onclick={() => zoom(2)} />
		<IconButton label="Zoom out" icon={Minus} data-repeatable onclick={() => zoom(0.5)} />
		<IconButton label="Fit to the entities" icon={Maximize} onclick={() => move(null)} />
	</div>
</div>
