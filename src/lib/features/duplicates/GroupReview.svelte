<!-- @component The group at the head of the queue, and the answers to it. -->
<script lang="ts">
	import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
	import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
	import EqualNot from '@lucide/svelte/icons/equal-not';
	import Merge from '@lucide/svelte/icons/merge';
	import SkipForward from '@lucide/svelte/icons/skip-forward';
	import { LIKELY_SCORE, type DuplicateGroup } from '$lib/contract/duplicates';
	import type { Tag } from '$lib/contract/tag';
	import { listed, quoted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { onlyProposes } from '$lib/shared/proposals/offer';
	import OpenProposals from '$lib/shared/proposals/OpenProposals.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Candidate from './Candidate.svelte';
	import { confidence, groupKey, nestingOf } from './groups';
	import type { Queue } from './queue.svelte';

	let { group, queue }: { group: DuplicateGroup; queue: Queue } = $props();

	const key = $derived(groupKey(group));
	/** Starts afresh with each group, but outlasts a fresh copy of the same one. */
	let choice: { key: string; keptId?: string; leftOutIds: string[] } = $derived({
		key,
		leftOutIds: []
	});
	const tags = $derived(group.tags.filter(({ id }) => !choice.leftOutIds.includes(id)));
	const survivor = $derived((tags.find(({ id }) => id === choice.keptId) ?? tags[0]) as Tag);
	const sources = $derived(tags.filter((tag) => tag !== survivor));
	const { label, tone } = $derived(confidence(group));
	const nesting = $derived(nestingOf(group));
	/** Of a doubtful pair, the one with an added word is more often a part than a duplicate. */
	const proposedNesting = $derived(group.score < LIKELY_SCORE ? nesting : undefined);
	const proposedKey = $derived(proposedNesting ? 'c' : 'm');

	function keep(tag: Tag | undefined): void {
		choice = { ...choice, keptId: tag?.id };
	}

	function toggle({ id }: Tag): void {
		const others = choice.leftOutIds.filter((other) => other !== id);
		choice = { ...choice, leftOutIds: choice.leftOutIds.includes(id) ? others : [...others, id] };
	}

	const actions = $derived([
		{
			label: onlyProposes() ? 'Propose a merge' : 'Merge',
			icon: Merge,
			keys: 'm',
			run: () => queue.merge(group, survivor, sources)
		},
		{
			label: tags.length > 2 ? 'Keep the next tag' : 'Keep the other tag',
			icon: ArrowLeftRight,
			keys: 'w',
			run: () => keep(tags[(tags.indexOf(survivor) + 1) % tags.length])
		},
		{ label: 'Not the same', icon: EqualNot, keys: 'n', run: () => queue.keepApart(group, tags) },
		{ label: 'Skip', icon: SkipForward, keys: 's', run: () => queue.skip(group) },
		...(nesting
			? [
					{
						label: 'Make it a child',
						icon: CornerDownRight,
						keys: 'c',
						run: () => queue.nest(group, nesting)
					}
				]
			: [])
	]);
	offerActions(() => actions);
</script>

<section aria-label="Group under review" class="flex flex-col gap-4">
	<div aria-live="polite" aria-atomic="true" class="flex flex-col gap-1.5 wrap-anywhere">
		<h2 class="text-xl font-semibold tracking-tight">
			{#if proposedNesting}
				Put {quoted(proposedNesting.child.text)} under {quoted(proposedNesting.parent.text)}, or
				merge them?
			{:else}
				Merge {listed(sources.map(({ text }) => text))} into {quoted(survivor.text)}?
			{/if}
		</h2>
		<p class="flex items-start gap-2 text-muted">
			<Badge {tone}>{label}</Badge>
			{group.reasons.join('. ')}.
		</p>
	</div>

	<!-- Above the tags, so that the buttons stay under the pointer from group to group. -->
	<div class="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap">
		{#each actions as { label, icon, keys, run } (keys)}
			<Button
				{icon}
				variant={keys === proposedKey ? 'primary' : 'secondary'}
				class="max-sm:odd:last:col-span-2 md:pr-1.5"
				onclick={run}
			>
				{label}
				<Kbd {keys} decorative />
			</Button>
		{/each}
	</div>

	<OpenProposals tag={group.tags[1] ?? survivor} />

	<div role="radiogroup" aria-label="Tag to keep" class="grid gap-3 sm:grid-cols-2">
		{#each group.tags as tag (tag.id)}
			{@const isIncluded = tags.includes(tag)}
			<Candidate
				{tag}
				fate={tag === survivor ? 'kept' : isIncluded ? 'merged' : 'left out'}
				onkeep={() => keep(tag)}
				ontoggle={tags.length > 2 || !isIncluded ? () => toggle(tag) : undefined}
			/>
		{/each}
	</div>
</section>
