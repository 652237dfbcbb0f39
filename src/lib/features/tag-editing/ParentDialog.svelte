<script lang="ts">
	import { untrack } from 'svelte';
	import { LIMITS } from '$lib/contract/limits';
	import type { OperationRequest } from '$lib/contract/requests';
	import type { TagRef, TreeTag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { suggestedParentsQuery } from '$lib/shared/tags/queries';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { nameOrCount, selectionOf, type Chosen } from './chosen';
	import ChosenTags from './ChosenTags.svelte';
	import type { DialogProps } from './dialog';
	import Offer from './Offer.svelte';

	interface Props extends DialogProps {
		chosen: Chosen<TreeTag>;
		/** The parent to start with. Null is none. */
		initial?: TagRef | null;
	}

	let { chosen, initial, ...dialog }: Props = $props();

	const MOST_OFFERED = 3;

	/** The user's choice, once there has been one. A name with no `id` is a new tag. */
	let picked = $state.raw<(Choice & { id?: string })[] | undefined>(
		untrack(() => (initial ? [initial] : undefined))
	);
	let hasNone = $state(untrack(() => initial === null));

	const unplaced = $derived(initial ? [] : chosen.tags.filter(({ parent_id }) => !parent_id));
	const suggestions = suggestedParentsQuery(() =>
		unplaced.slice(0, LIMITS.parentsAsked).map(({ id }) => id)
	);
	const offers = $derived.by(() => {
		const all = suggestions.data ?? [];
		return [...new Map(all.map((each) => [each.parent.id, each])).values()]
			.map((offer) => ({
				...offer,
				count: all.filter(({ parent }) => parent.id === offer.parent.id).length
			}))
			.sort((first, second) => second.count - first.count)
			.slice(0, MOST_OFFERED);
	});
	const unanimous = $derived(offers.find(({ count }) => count === chosen.tags.length));
	const choices: NonNullable<typeof picked> = $derived(
		picked ?? (unanimous ? [unanimous.parent] : [])
	);
	const parent = $derived(hasNone ? undefined : choices[0]);
	const hint = $derived.by(() => {
		if (!unanimous || unanimous.parent.id !== parent?.id) return undefined;
		return unanimous.count > 1 ? 'Suggested for all of them.' : `Suggested. ${unanimous.reason}.`;
	});

	const path = $derived(
		[...tagTree.forest.lineOf(parent?.id).slice(1).reverse(), ...choices].map(({ text }) => text)
	);
	const request = $derived.by((): OperationRequest | null => {
		const common = { kind: 'set_parent', ...selectionOf(chosen) } as const;
		if (!parent) return hasNone ? { ...common, parent_id: null } : null;
		return parent.id
			? { ...common, parent_id: parent.id }
			: { ...common, parent_name: parent.text };
	});
</script>

<OperationDialog
	title="Set the parent of {nameOrCount(chosen)}"
	description="Child tags move with their parent. No item gains or loses a tag."
	submitLabel="Set parent"
	{request}
	fields={['parent_id', 'parent_name']}
	{...dialog}
>
	{#snippet children({ errors })}
		{#if !hasNone}
			<Field label="Parent" {hint} error={errors.parent_id ?? errors.parent_name}>
				<TagEntry
					data-autofocus
					allowNew
					placeholder="Find a tag, or type a new name"
					system={false}
					value={choices}
					onchange={(value) =>
						(picked = value.map((choice) => ({ ...choice, id: choice.tag?.id })))}
				/>
			</Field>
			{#if offers.length > 0 && !hint}
				<div class="flex min-w-0 flex-wrap items-center gap-1.5">
					<span class="text-muted">Suggested</span>
					{#each offers as { parent: offered, count } (offered.id)}
						<Offer
							label={unanimous ? offered.text : `${offered.text}, for ${counted(count, 'tag')}`}
							onclick={() => (picked = [offered])}
						/>
					{/each}
				</div>
			{/if}
		{/if}
		<Checkbox bind:checked={hasNone}>No parent</Checkbox>
		<ChosenTags tags={chosen.tags} />
	{/snippet}
	{#snippet preview({ tags_changed, tags_created })}
		<p>
			{counted(tags_changed, 'tag')} will
			{parent ? `move under ${quoted(path.join(' › '))}` : 'have no parent'}.
			{#if tags_created > 0}That tag will be created.{/if}
		</p>
	{/snippet}
</OperationDialog>
