<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import { counted } from '$lib/contract/wording';
	import { formatNumber } from '$lib/ui/format';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import { SHIFTS, usesOf, type TagShift } from '../engine/tag-notes';
	import type { Vocabulary } from '../engine/vocabulary';
	import type { Player } from '../playback/player.svelte';
	import ShiftBadge from './ShiftBadge.svelte';

	let { player, sinceThen }: { player: Player } & Pick<Vocabulary, 'sinceThen'> = $props();

	const id = $props.id();
	// A query, so that it follows live changes. Those say nothing of another source's tags.
	createQuery(() => ({
		queryKey: [player.connection.knowsActivity ? 'tags' : 'replay', 'present', id],
		queryFn: () => player.loadPresent().then(() => null),
		staleTime: Infinity,
		gcTime: 0
	}));

	const WORDS: Partial<Record<TagShift, string>> = { created: 'new', used: 'changed in usage' };
</script>

{#if !sinceThen}
	<Skeleton rows={4} />
{:else if sinceThen.total === 0}
	<p class="p-2 text-muted">Nothing differs between this moment and now.</p>
{:else}
	{@const { total, counts, tags } = sinceThen}
	<p class="px-2 font-medium">{counted(total, 'tag differs', 'tags differ')} now</p>
	<p class="px-2 pb-2 text-xs text-muted">
		{SHIFTS.filter((shift) => counts[shift])
			.map((shift) => `${formatNumber(counts[shift] ?? 0)} ${WORDS[shift] ?? shift}`)
			.join(' · ')}
	</p>
	<ul aria-label="Differences from now">
		{#each tags as difference (difference.id)}
			{@const { before, after } = difference}
			<li class="mx-2 flex h-8 items-center gap-2 border-t">
				<span dir="auto" class="min-w-10 truncate font-medium">{(before ?? after)?.text}</span>
				<ShiftBadge {difference} beside="before" />
				<span class="ml-auto shrink-0 text-xs text-muted tabular-nums">
					{formatNumber(usesOf(before))} → {formatNumber(usesOf(after))}
				</span>
			</li>
		{/each}
	</ul>
	{#if total > tags.length}
		<p class="p-2 text-xs text-muted">
			Search to find the other {formatNumber(total - tags.length)}.
		</p>
	{/if}
{/if}
