<!-- @component Holds a source's session, and keeps the player and the address in step. -->
<script lang="ts">
	import { onDestroy, untrack } from 'svelte';
	import type { ReplaySource } from '$lib/contract/msr';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { navigating } from '$app/state';
	import { filterOf, momentOf, queryOf, timeIn } from './address';
	import { Session } from './playback/session';
	import { Stage, type Wanted } from './playback/stage.svelte';
	import PlayerView from './PlayerView.svelte';

	let { source }: { source: ReplaySource } = $props();

	const session = new Session(untrack(() => source));
	const wanted: Wanted = $derived({
		from: timeIn('from'),
		to: timeIn('to'),
		at: timeIn('at'),
		filter: filterOf(source)
	});

	let stage = $state.raw(untrack(() => new Stage(session, wanted)));
	let addressed = untrack(() => wanted.at);

	function reopen(): void {
		stage.close();
		stage = new Stage(session, wanted);
	}

	$effect(() => {
		const { at } = wanted;
		untrack(() => {
			if (!stage.shows(wanted) || (!stage.player && at !== addressed)) reopen();
			else if (at && at !== addressed) stage.player?.seek(at);
			addressed = at;
		});
	});

	$effect(() => {
		const [player, query] = [stage.player, queryOf(source)];
		untrack(() => player?.show(query));
	});

	// The address follows the playhead wherever it comes to rest.
	$effect(() => {
		const { player } = stage;
		if (!player || player.isPlaying || player.position === (addressed ?? player.openedAt)) return;
		const timer = setTimeout(() => {
			if (navigating.to) return;
			addressed = player.position;
			void urlState.set(momentOf(player), { replace: true });
		}, 250);
		return () => clearTimeout(timer);
	});

	onDestroy(() => {
		stage.close();
		session.release();
	});
</script>

<svelte:window onpagehide={() => session.release()} />

<PlayerView {stage} onreopen={reopen} />
