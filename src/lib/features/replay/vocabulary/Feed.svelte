<!-- @component What has happened up to the playhead, latest first, under what comes next. -->
<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
	import Tags from '@lucide/svelte/icons/tags';
	import type { ReplayedOperation } from '$lib/contract/replay-activity';
	import { counted, quoted } from '$lib/contract/wording';
	import { operationHref } from '$lib/shared/navigation/links';
	import IconButton from '$lib/ui/IconButton.svelte';
	import { KINDS } from '../../history/kinds';
	import type { Frame } from '../engine/engine';
	import type { Player } from '../playback/player.svelte';
	import { clockTime, dayAndTime, DAY } from '../time';

	let { player, frame }: { player: Player; frame: Frame } = $props();

	const SHOWN = 30;

	interface Entry {
		key: string | number;
		time: number;
		icon: LucideIcon;
		summary: string;
		notes: (string | null | false)[];
		href?: string;
	}

	function entryOf({ id, kind, last, summary, reason, created_by_name }: ReplayedOperation): Entry {
		const notes = [created_by_name, reason && quoted(reason)];
		return { key: id, time: last, icon: KINDS[kind].icon, summary, notes, href: operationHref(id) };
	}

	const { operations } = $derived(player.buffer);
	const begun = $derived(operations.findLastIndex(({ first }) => first <= player.position) + 1);
	const upcoming = $derived(operations[begun]);
	const entries: Entry[] = $derived(
		player.connection.knowsActivity
			? operations
					.slice(Math.max(0, begun - SHOWN), begun)
					.reverse()
					.map(entryOf)
			: (frame.vocabulary?.moments ?? []).map(({ time, summary, others }) => {
					const notes = [others > 0 && `${counted(others, 'other tag')} changed`];
					return { key: time, time, icon: Tags, summary, notes };
				})
	);
	const times = $derived(player.window.to - player.window.from > DAY / 2 ? dayAndTime : clockTime);
</script>

{#snippet row({ time, icon: Icon, summary, notes, href }: Entry, isLatest: boolean, lead?: string)}
	<button
		type="button"
		class="flex min-w-0 flex-1 gap-2.5 rounded-lg p-2 text-left -outline-offset-2"
		onclick={() => player.seek(time)}
	>
		<span
			class={[
				'grid size-6 shrink-0 place-items-center rounded-full',
				isLatest ? 'bg-accent text-on-accent' : 'border text-muted'
			]}
		>
			<Icon class="size-3" />
		</span>
		<span class="min-w-0 wrap-anywhere">
			<span class="line-clamp-3 font-medium">{summary}</span>
			<span class="line-clamp-2 text-xs text-muted">
				{[lead, times.format(time), ...notes].filter(Boolean).join(' · ')}
			</span>
		</span>
	</button>
	{#if href}<IconButton
			label="Open in History"
			icon={ArrowUpRight}
			size="icon-sm"
			class="m-2 ml-0"
			{href}
		/>{/if}
{/snippet}

{#if upcoming}
	<div
		class="mb-1 flex rounded-lg border border-dashed border-line-strong text-muted hover:bg-canvas"
	>
		{@render row(entryOf(upcoming), false, 'Next')}
	</div>
{/if}
<ol aria-label="Changes so far">
	{#each entries as entry, index (entry.key)}
		<li
			class={[
				'flex animate-enter rounded-lg transition-colors',
				index === 0 ? 'bg-accent-soft' : 'hover:bg-canvas'
			]}
		>
			{@render row(entry, index === 0)}
		</li>
	{/each}
</ol>
{#if entries.length === 0}<p class="p-2 text-muted">Changes appear here as they are played.</p>{/if}
