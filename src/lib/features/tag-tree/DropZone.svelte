<!-- @component Covers its container during a drag, and takes the drop. -->
<script lang="ts">
	import type { Action } from '$lib/ui/action';
	import { DropTarget } from './dragging.svelte';

	let { label, action }: { label: string; action: Action } = $props();

	const target = new DropTarget<true>();
</script>

<div
	class={[
		'absolute inset-2 z-20 grid place-items-center rounded-lg border-2 border-dashed p-4 text-center font-medium',
		target.over
			? 'border-accent-ink bg-accent-soft text-accent-ink'
			: 'border-line-strong bg-canvas text-muted'
	]}
	{...target.handlers(true, () => action)}
>
	{label}
</div>
