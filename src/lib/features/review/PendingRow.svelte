<script lang="ts">
	import { LIKELY_SCORE, type DuplicatePair } from '$lib/contract/duplicates';
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import { tagHref } from '$lib/shared/navigation/links';
	import NearMatches from '$lib/shared/tag-entry/NearMatches.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { Selection } from '$lib/ui/selection.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import { verdicts } from './actions';

	const MOST_NEAR = 3;

	interface Props {
		tag: Tag;
		pairs: DuplicatePair[];
		selection: Selection<Tag>;
		dialogs: TagActions;
	}

	let { tag, pairs, selection, dialogs }: Props = $props();

	const spelledAlike = apiQuery('GET /api/tags/suggest', () => ({
		params: { query: tag.text, size: MOST_NEAR + 1 },
		meta: { live: 'never' }
	}));
	// The finder is wary of typos, and its weaker pairs may only share a word.
	const near = $derived.by(() => {
		const own = pairs.filter(({ tags }) => tags.some(({ id }) => id === tag.id));
		const likely = own.filter(({ score }) => score >= LIKELY_SCORE);
		return [
			...likely.flatMap(({ tags }) => tags),
			...[...(spelledAlike.data?.data ?? []), ...own.flatMap(({ tags }) => tags)].filter(
				({ is_pending }) => !is_pending
			)
		]
			.filter(
				({ id }, at, all) => id !== tag.id && all.findIndex((other) => other.id === id) === at
			)
			.slice(0, MOST_NEAR);
	});
	const actions = $derived(verdicts([tag], dialogs, () => selection.set([tag], false)));
</script>

<li
	class={[
		'gutter flex flex-wrap items-center gap-x-4 gap-y-2 border-b py-2.5',
		selection.has(tag) ? 'bg-accent-soft' : 'hover:bg-canvas'
	]}
>
	<div class="flex min-w-48 flex-1 items-center gap-2">
		<Checkbox
			aria-label="Select {tag.text}"
			checked={selection.has(tag)}
			onclick={(event) => selection.toggle(tag, event.shiftKey)}
		/>
		<div class="min-w-0 wrap-anywhere">
			<a href={tagHref(tag.id)} dir="auto" class="font-medium hover:underline">{tag.text}</a>
			{#if tag.description}<p dir="auto" class="line-clamp-2">{tag.description}</p>{/if}
			<p class="text-xs text-muted">
				{counted(tag.usage_count, 'item')} · created <RelativeTime time={tag.created_at} />
			</p>
		</div>
	</div>
	<NearMatches
		lead="Similar to"
		tags={near}
		onpick={(survivor) => (dialogs.task = { kind: 'merge', tags: [tag, survivor], survivor })}
	/>
	<div class="flex gap-1">
		{#each actions as action, at (action.label)}
			<!-- The keys act on the selection, which need not be this row. -->
			<ActionButton
				action={{ ...action, keys: undefined }}
				size="sm"
				variant={at === 0 ? 'secondary' : 'ghost'}
				aria-label="{action.label} {tag.text}"
			/>
		{/each}
	</div>
</li>
