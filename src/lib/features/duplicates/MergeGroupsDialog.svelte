<!-- @component Merges many groups as one operation, less those that the user unticks. -->
<script lang="ts">
	import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
	import type { ComponentProps } from 'svelte';
	import { SvelteMap } from 'svelte/reactivity';
	import { LIKELY_SCORE, type DuplicateGroup } from '$lib/contract/duplicates';
	import type { Operation } from '$lib/contract/operation';
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { onlyProposes } from '$lib/shared/proposals/offer';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import GroupLine from './GroupLine.svelte';
	import { groupKey, idsOf, joinOverlapping } from './groups';

	interface Props {
		title: string;
		description: string;
		/** Undefined while `query` reads them. */
		groups: DuplicateGroup[] | undefined;
		query?: ComponentProps<typeof NotLoaded>['query'];
		startsUnticked?: (key: string) => boolean;
		onclose: () => void;
		ondone: (operation: Operation, goneIds: string[]) => void;
		onproposed: (groups: DuplicateGroup[], proposalId: string) => void;
	}

	let { groups, query, description, startsUnticked, ondone, onproposed, ...dialog }: Props =
		$props();

	const ticked = new SvelteMap<string, boolean>();
	/** A group's tags, where the user has put another one first. */
	const reordered = new SvelteMap<string, Tag[]>();

	let takesPossible = $state(false);
	let override_distinct = $state(false);

	const likely = $derived((groups ?? []).filter(({ score }) => score >= LIKELY_SCORE));
	/** Possible pairs are seldom duplicates, and one could join two sure groups unnoticed. */
	const doubtful = $derived(likely.length > 0 ? (groups ?? []).length - likely.length : 0);
	const chosen = $derived(doubtful > 0 && !takesPossible ? likely : (groups ?? []));
	const rows = $derived(
		joinOverlapping(chosen).map((tags) => {
			const key = groupKey({ tags });
			const isTicked = ticked.get(key) ?? !startsUnticked?.(key);
			return { key, isTicked, tags: reordered.get(key) ?? tags };
		})
	);
	const merges = $derived(
		rows
			.filter(({ isTicked }) => isTicked)
			.map(({ tags }) => {
				const [target_id = '', ...source_ids] = idsOf(tags);
				return { target_id, source_ids };
			})
	);
	const goneIds = $derived(merges.flatMap(({ source_ids }) => source_ids));

	/** Takes the ids beforehand: the dialog, and all that it derives, has gone when the merge ends. */
	const reporting = (ids: string[]) => (operation: Operation) => ondone(operation, ids);
	const proposing = (taken: DuplicateGroup[]) => (id: string) => onproposed(taken, id);
	const taken = $derived.by(() => {
		const gone = new Set(goneIds);
		return chosen.filter(({ tags }) => tags.some(({ id }) => gone.has(id)));
	});
</script>

<OperationDialog
	description="{description} {onlyProposes()
		? 'Each group becomes a step of the proposal.'
		: 'You can undo it all in one step.'}"
	size="lg"
	submitLabel="Merge"
	request={merges.length > 0 ? { kind: 'merge_groups', groups: merges, override_distinct } : null}
	bind:overridesDistinct={override_distinct}
	ondone={reporting(goneIds)}
	isProposable
	onproposed={proposing(taken)}
	{...dialog}
>
	{#if groups}
		{#if doubtful > 0}
			<Checkbox bind:checked={takesPossible}>
				Also merge {counted(doubtful, 'possible pair')}
				<span class="text-muted">(these are often different things)</span>
			</Checkbox>
		{/if}
		<ul aria-label="Groups" class="max-h-[38dvh] divide-y overflow-y-auto rounded-lg border">
			{#each rows as { key, tags, isTicked } (key)}
				<li
					class="relative flex items-center pr-1.5 [contain-intrinsic-size:auto_2.25rem] [content-visibility:auto]"
				>
					<Checkbox
						class="flex-1 px-3 py-2"
						checked={isTicked}
						onchange={() => ticked.set(key, !isTicked)}
					>
						<GroupLine {tags} />
					</Checkbox>
					<IconButton
						label="Keep another tag instead of {tags[0]?.text}"
						title="Keep another tag"
						icon={ArrowLeftRight}
						size="icon-sm"
						class="*:size-3.5"
						onclick={() => reordered.set(key, [...tags.slice(1), ...tags.slice(0, 1)])}
					/>
				</li>
			{/each}
		</ul>
		{#if rows.length < chosen.length}
			<p class="text-muted">Groups that share a tag are merged together.</p>
		{/if}
	{:else}
		<NotLoaded what="The groups" {query} rows={4} />
	{/if}

	{#snippet preview({ items_changed, tags_skipped = 0, children_moved })}
		<Stats
			stats={{
				Groups: merges.length,
				'Tags merged': goneIds.length - tags_skipped,
				'Tags left out': tags_skipped || null,
				'Items changed': items_changed,
				'Children moved': children_moved || null
			}}
		/>
	{/snippet}
</OperationDialog>
