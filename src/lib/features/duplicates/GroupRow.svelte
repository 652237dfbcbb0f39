<script lang="ts">
	import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
	import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
	import EqualNot from '@lucide/svelte/icons/equal-not';
	import Merge from '@lucide/svelte/icons/merge';
	import { LIKELY_SCORE } from '$lib/contract/duplicates';
	import type { Tag } from '$lib/contract/tag';
	import { listed, quoted } from '$lib/contract/wording';
	import { onlyProposes } from '$lib/shared/proposals/offer';
	import type { Action } from '$lib/ui/action';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import type { Selection } from '$lib/ui/selection.svelte';
	import GroupLine from './GroupLine.svelte';
	import { confidence, nestingOf, type ListedGroup } from './groups';
	import type { Queue } from './queue.svelte';

	interface Props {
		group: ListedGroup;
		queue: Queue;
		selection: Selection<ListedGroup>;
		onfocusin: () => void;
	}

	let { group, queue, selection, onfocusin }: Props = $props();

	const names = $derived(listed(group.tags.map(({ text }) => text)));
	const { label, tone } = $derived(confidence(group));
	const nesting = $derived(nestingOf(group));

	function mergeInto(kept: Tag): Action {
		const sources = group.tags.filter((tag) => tag !== kept);
		return {
			label: `Merge into ${quoted(kept.text)}`,
			icon: kept === group.tags[0] ? Merge : ArrowLeftRight,
			run: () => queue.merge(group, kept, sources)
		};
	}

	const merges = $derived(group.tags.map(mergeInto));
	const nest: Action | undefined = $derived(
		nesting && {
			label: `Put ${quoted(nesting.child.text)} under ${quoted(nesting.parent.text)}`,
			icon: CornerDownRight,
			run: () => queue.nest(group, nesting)
		}
	);
	const first = $derived(nest && group.score < LIKELY_SCORE ? nest : merges[0]);
	const menu: Action[] = $derived([
		...merges,
		...(nest ? [nest] : []),
		{ label: 'Not the same', icon: EqualNot, run: () => queue.keepApart(group, group.tags) }
	]);
</script>

<li
	{onfocusin}
	class={[
		'gutter flex min-h-11 items-center gap-1 border-b py-1.5 has-focus-visible:shadow-[inset_2px_0_var(--color-accent)]',
		selection.has(group) ? 'bg-accent-soft' : 'hover:bg-canvas'
	]}
>
	<Checkbox
		aria-label="Select {names}"
		checked={selection.has(group)}
		onclick={(event) => selection.toggle(group, event.shiftKey)}
	/>
	<div class="flex min-w-0 flex-1 gap-x-4 gap-y-1.5 max-lg:flex-col max-sm:py-1.5 lg:items-center">
		<GroupLine tags={group.tags} titles={group.titles} isLinked />
		<p class="flex items-center gap-x-2 gap-y-1 text-xs text-muted max-sm:flex-wrap lg:w-2/5">
			<span class="flex shrink-0 lg:w-16"><Badge {tone}>{label}</Badge></span>
			{#if queue.skips.has(group.id)}<Badge>
					{queue.skips.isProposed(group.id) ? 'Proposed' : 'Skipped'}
				</Badge>{/if}
			<span class="min-w-0 wrap-anywhere">{group.reasons.join('. ')}</span>
		</p>
	</div>
	<div class="flex w-34 shrink-0 justify-end max-sm:hidden">
		<Button size="sm" title={first?.label} onclick={first?.run}>
			{first === nest ? 'Make it a child' : onlyProposes() ? 'Propose a merge' : 'Merge'}
			<span class="sr-only">{names}</span>
		</Button>
	</div>
	<Menu label="Actions for {names}" actions={menu} />
</li>
