<script lang="ts">
	import LoaderCircle from '@lucide/svelte/icons/loader-circle';
	import Button from '$lib/ui/Button.svelte';
	import { formatMoment } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import FilterDialog from './controls/FilterDialog.svelte';
	import PlayerToolbar from './controls/PlayerToolbar.svelte';
	import Transport from './controls/Transport.svelte';
	import EntitiesView from './entities/EntitiesView.svelte';
	import type { Stage } from './playback/stage.svelte';
	import PlayerFailure from './PlayerFailure.svelte';
	import { iso } from './time';
	import VocabularyView from './vocabulary/VocabularyView.svelte';

	let { stage, onreopen }: { stage: Stage; onreopen: () => void } = $props();

	const player = $derived(stage.player);
	const frame = $derived(player?.frame);
	const failure = $derived(stage.failure ?? player?.failure);
	const isBehind = $derived(!player || !player.buffer.holds(player.position));
	const mayFilter = $derived(
		failure === stage.connection.stateFailure && stage.connection.session.source === 'msr'
	);
	let isFiltering = $state(false);
</script>

{#if player}<PlayerToolbar {player} {onreopen} />{/if}

<div role="status">
	{#if stage.connection.outage && !failure}
		<div class="gutter pt-3">
			<Notice tone="warning">
				<p class="flex items-center gap-2">
					<LoaderCircle class="animate-spin" />
					The source cannot be reached. The replay will continue when it is back.
				</p>
			</Notice>
		</div>
	{:else if player && stage.isCutShort}
		<div class="gutter pt-3">
			<Notice>
				This source cannot be played before {formatMoment(iso(player.range.from))}, so the replay
				starts there.
			</Notice>
		</div>
	{:else if player?.mayLackNewest && !failure}
		<p class="gutter flex flex-wrap items-center gap-x-3 gap-y-1.5 border-b py-2 text-muted">
			The replay service (MSR) receives changes after a delay, so the newest may be missing.
			<Button size="sm" onclick={onreopen}>Fetch again</Button>
		</p>
	{/if}
</div>

<section
	aria-label="Replayed moment"
	aria-busy={isBehind && !failure}
	class="flex flex-1 flex-col lg:min-h-64"
>
	{#if failure}
		<PlayerFailure
			{failure}
			source={stage.connection.session.source}
			onretry={() => stage.recover()}
			onfilter={mayFilter ? () => (isFiltering = true) : undefined}
		/>
	{:else if player && frame}
		<div
			class={['flex min-h-0 flex-1 transition-opacity max-lg:flex-col', isBehind && 'opacity-50']}
		>
			{#if frame.vocabulary}
				<VocabularyView {player} {frame} vocabulary={frame.vocabulary} />
			{:else if frame.entities}
				<EntitiesView {player} {frame} entities={frame.entities} />
			{/if}
		</div>
	{:else}
		<Skeleton />
	{/if}
</section>

{#if player && !failure}<Transport {player} />{/if}
{#if player && isFiltering}<FilterDialog {player} onclose={() => (isFiltering = false)} />{/if}
