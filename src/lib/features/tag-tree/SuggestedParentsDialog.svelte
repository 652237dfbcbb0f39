<!-- @component Lists the suggested parents of some tags, and accepts them as one operation. -->
<script lang="ts">
	import ArrowRight from '@lucide/svelte/icons/arrow-right';
	import { SvelteSet } from 'svelte/reactivity';
	import { LIMITS } from '$lib/contract/limits';
	import type { TreeTag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { suggestedParentsQuery } from '$lib/shared/tags/queries';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import type { Chosen } from '../tag-editing/chosen';
	import type { DialogProps } from '../tag-editing/dialog';
	import { MOST_USED_FIRST } from './unplaced.svelte';

	let { chosen, ...dialog }: DialogProps & { chosen: Chosen<TreeTag> } = $props();

	const { matching } = $derived(chosen);
	const matches = apiQuery('GET /api/tags', () => ({
		params: { ...matching?.filter, sort: MOST_USED_FIRST, size: LIMITS.parentsAsked },
		enabled: !!matching
	}));
	const tags = $derived(
		matching
			? (matches.data?.data ?? []).filter(({ id }) => !matching.exceptIds.includes(id))
			: chosen.tags.toSorted((a, b) => b.usage_count - a.usage_count).slice(0, LIMITS.parentsAsked)
	);
	const suggestions = suggestedParentsQuery(() => tags.map(({ id }) => id));
	const rows = $derived.by(() => {
		const byTag = new Map(suggestions.data?.map((each) => [each.tag_id, each]));
		return tags.flatMap(({ id, text }) => {
			const suggestion = byTag.get(id);
			return suggestion ? { ...suggestion, text } : [];
		});
	});

	const declined = new SvelteSet<string>();
	const moves = $derived(
		rows
			.filter(({ tag_id }) => !declined.has(tag_id))
			.map(({ tag_id, parent }) => ({ tag_id, parent_id: parent.id }))
	);
	const count = $derived(matching?.count ?? chosen.tags.length);
</script>

<OperationDialog
	title={count === 1 ? 'Accept the suggested parent' : 'Accept the suggested parents'}
	description="Untick any that is wrong. No item gains or loses a tag."
	submitLabel="Accept"
	size="lg"
	request={moves.length > 0 ? { kind: 'set_parent', moves } : null}
	{...dialog}
>
	{#if rows.length > 0}
		<ul
			aria-label="Suggested parents"
			class="max-h-[36dvh] divide-y overflow-y-auto rounded-lg border"
		>
			{#each rows as { tag_id, text, parent, reason } (tag_id)}
				<li>
					<Checkbox
						class="w-full gap-3 px-3 py-1.5 hover:bg-canvas"
						checked={!declined.has(tag_id)}
						onclick={() => declined.delete(tag_id) || declined.add(tag_id)}
					>
						<span
							class="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-4 wrap-anywhere"
						>
							<span class="font-medium">
								<bdi>{text}</bdi>
								<ArrowRight class="inline size-3 align-[-1px] text-muted" />
								<span class="sr-only">under</span>
								<bdi>{parent.text}</bdi>
							</span>
							<span class="text-xs text-muted">{reason}</span>
						</span>
					</Checkbox>
				</li>
			{/each}
		</ul>
	{:else if suggestions.data}
		<p>No parent is suggested for these tags. Use <strong>Set parent</strong> to choose one.</p>
	{:else}
		<NotLoaded what="The suggestions" query={matches.error ? matches : suggestions} rows={3} />
	{/if}
	{#if suggestions.data && count > tags.length}
		<p class="text-muted">
			Only the {formatNumber(tags.length)} most used of the {counted(count, 'tag')} were considered.
		</p>
	{/if}

	{#snippet preview({ tags_changed })}
		<p>
			{counted(tags_changed, 'tag')} will move under
			{counted(new Set(moves.map(({ parent_id }) => parent_id)).size, 'parent')}.
			{#if tags.length > rows.length}
				{counted(tags.length - rows.length, 'other has', 'others have')} no suggestion.
			{/if}
		</p>
	{/snippet}
</OperationDialog>
