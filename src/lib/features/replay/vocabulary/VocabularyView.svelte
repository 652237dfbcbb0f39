<script lang="ts">
	import Play from '@lucide/svelte/icons/play';
	import Tags from '@lucide/svelte/icons/tags';
	import { counted, quoted } from '$lib/contract/wording';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import type { Frame } from '../engine/engine';
	import type { Vocabulary } from '../engine/vocabulary';
	import type { Player } from '../playback/player.svelte';
	import Bars from './Bars.svelte';
	import Feed from './Feed.svelte';
	import SinceThen from './SinceThen.svelte';

	let { player, frame, vocabulary }: { player: Player; frame: Frame; vocabulary: Vocabulary } =
		$props();

	const { bars, pinned, tagCount, useCount, sinceThen } = $derived(vocabulary);
	const search = $derived(urlState.get('q'));
	const most = $derived(Math.max(1, ...bars.map(({ uses }) => uses)));
	const panel = $derived(urlState.oneOf('panel', ['changes', 'since']));
	const PANELS = [
		{ value: 'changes', label: 'Changes' },
		{ value: 'since', label: 'Then and now' }
	] as const;
</script>

<section aria-label="Vocabulary" class="flex min-w-0 flex-1 flex-col">
	{#if bars.length + pinned.length > 0}
		<header class="gutter flex h-13 shrink-0 items-center justify-between gap-4">
			<h2 class="font-semibold">Most used tags</h2>
			<p class="text-muted tabular-nums">{counted(tagCount, 'tag')} · {counted(useCount, 'use')}</p>
		</header>
		<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
		<div
			tabindex="0"
			role="group"
			aria-label="Ranking"
			class="min-h-0 flex-1 overflow-y-auto pb-2 -outline-offset-2"
		>
			<Bars label="Most used tags" {bars} {most} />
		</div>
		{#if pinned.length > 0}
			<div class="shrink-0 border-t py-2">
				<h3 class="gutter pb-1 text-xs font-medium text-muted">Less used tags that just changed</h3>
				<Bars label="Just changed" bars={pinned} {most} />
			</div>
		{/if}
	{:else if search}
		<EmptyState icon={Tags} title="No tag matched {quoted(search)} at this moment">
			<Button onclick={() => urlState.set({ q: null })}>Clear search</Button>
		</EmptyState>
	{:else if frame.next !== undefined || player.buffer.held?.to !== player.window.to}
		<EmptyState
			icon={Tags}
			title="No tags in use yet"
			description="Play the history to see tags being added."
		>
			{#if !player.isPlaying}<Button variant="primary" icon={Play} onclick={() => player.play()}>
					Watch
				</Button>{/if}
		</EmptyState>
	{:else}
		<EmptyState
			icon={Tags}
			title="No tags in use at this moment"
			description="Once tags are added or changed, you can watch it happen here."
		/>
	{/if}
</section>

<aside
	aria-label="Changes"
	class="flex shrink-0 flex-col max-lg:border-t lg:w-88 lg:border-l xl:w-96"
>
	<div class="flex h-13 shrink-0 items-center px-4">
		<Segmented
			label="Panel"
			value={panel}
			options={PANELS}
			onchange={(panel) => urlState.set({ panel }, { replace: true })}
		/>
	</div>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
	<div
		tabindex="0"
		role="group"
		aria-label="Panel"
		class="min-h-0 flex-1 overflow-y-auto px-2 pb-2 -outline-offset-2"
	>
		{#if panel === 'since'}<SinceThen {player} {sinceThen} />{:else}<Feed {player} {frame} />{/if}
	</div>
</aside>
