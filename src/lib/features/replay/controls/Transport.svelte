<script lang="ts">
	import LoaderCircle from '@lucide/svelte/icons/loader-circle';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import type { Action } from '$lib/ui/action';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { zoneAt } from '$lib/ui/format';
	import IconButton from '$lib/ui/IconButton.svelte';
	import Select from '$lib/ui/Select.svelte';
	import { SPEEDS } from '../playback/pace';
	import { preferences, type Player } from '../playback/player.svelte';
	import { clockTime, iso, SECOND, weekday } from '../time';
	import { transportActions } from './actions';
	import Timeline from './Timeline.svelte';

	let { player }: { player: Player } = $props();

	const actions = $derived(transportActions(player));
	const second = $derived(Math.floor(player.position / SECOND) * SECOND);
	offerActions(() => Object.values(actions).map((action) => ({ ...action, isRepeatable: true })));
</script>

{#snippet control({ label, icon, keys, run }: Action, isMain = false)}
	<IconButton
		{label}
		{icon}
		title="{label} ({keys})"
		variant={isMain ? 'primary' : 'ghost'}
		class={[isMain && 'size-10 rounded-full! *:fill-current']}
		data-repeatable
		onclick={() => run()}
	/>
{/snippet}

<section
	aria-label="Playback"
	class="gutter sticky bottom-0 z-10 shrink-0 border-t bg-surface pt-3 pb-2.5"
>
	<Timeline {player} />
	<div class="mt-1.5 flex flex-wrap items-center gap-x-4 gap-y-1.5">
		<div class="flex items-center gap-1">
			{@render control(actions.restart)}
			{@render control(actions.previous)}
			{@render control(actions.toggle, true)}
			{@render control(actions.next)}
		</div>
		<time datetime={iso(player.position)} class="min-w-0 flex-1 basis-32">
			<span class="flex items-center gap-2 text-base font-semibold">
				{clockTime.format(second)}
				{#if player.isWaiting}<LoaderCircle
						role="img"
						aria-label="Buffering"
						class="size-3.5 animate-spin text-muted"
					/>{/if}
			</span>
			<span class="block text-xs text-muted">{weekday.format(second)} · {zoneAt(second)}</span>
		</time>
		<div class="flex items-center justify-between gap-4 max-sm:w-full">
			<Checkbox bind:checked={preferences.skipsIdle}>Skip idle time</Checkbox>
			<Select
				aria-label="Speed"
				class="w-28"
				value={`${preferences.rate}`}
				options={SPEEDS.map(({ rate, label }) => ({ value: `${rate}`, label }))}
				onchange={(rate) => (preferences.rate = Number(rate))}
			/>
		</div>
	</div>
</section>
