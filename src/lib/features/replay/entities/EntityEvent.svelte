<script lang="ts">
	import Badge from '$lib/ui/Badge.svelte';
	import type { EntityRow } from '../engine/entities';
	import { clockTime } from '../time';

	let { event, time }: Pick<EntityRow, 'event' | 'time'> = $props();

	const TONES = { created: 'success', updated: 'accent', deleted: 'danger' } as const;
</script>

{#if event && time}
	<span class="inline-flex items-center gap-2 text-xs whitespace-nowrap text-muted tabular-nums">
		<Badge tone={TONES[event]}>{event}</Badge>
		{clockTime.format(time)}
	</span>
{/if}
