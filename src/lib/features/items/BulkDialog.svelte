<script lang="ts">
	import type { Facets } from '$lib/contract/item';
	import type { BoundedSelection, ItemFilter } from '$lib/contract/item-filter';
	import type { OperationRequest } from '$lib/contract/requests';
	import { describeRule } from '$lib/contract/rule';
	import { counted, quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import KeepDoingThis from '$lib/shared/rules/KeepDoingThis.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { ruleOfBulkEdit } from './bulk-rule';
	import EffectInWords from './EffectInWords.svelte';
	import { facetsQuery } from './queries';
	import { searchFilter } from './searches';
	import SelectionTags from './SelectionTags.svelte';

	interface Props {
		target: BoundedSelection;
		/** Given when the target is everything that it matches. */
		filter?: ItemFilter;
		facets: Facets;
		onclose: () => void;
		ondone: () => void;
	}
	let { target, filter, facets: selected, onclose, ondone }: Props = $props();

	const LABELS = { add: 'Add', remove: 'Remove', from: 'Replace', to: 'With' };
	type Part = keyof typeof LABELS;
	const chosen = $state<Record<Part, Choice[]>>({ add: [], remove: [], from: [], to: [] });
	const names = (part: Part) => chosen[part].map(({ text }) => text);
	const isHalfFilled = $derived(!chosen.from.length !== !chosen.to.length);

	let isRule = $state(false);
	let wantsWholeWords = $state(false);
	const partSearch = $derived(filter?.text || filter?.title || filter?.query);
	const narrowed = $derived(
		isRule && wantsWholeWords && partSearch
			? { ...filter, ...searchFilter(filter?.text ? 'words' : 'title_words', partSearch) }
			: undefined
	);
	const narrowedFacets = facetsQuery(() => narrowed && { filter: narrowed });
	const facets = $derived((narrowed && narrowedFacets.data) ?? selected);
	const edit = $derived({
		add: names('add'),
		remove: names('remove'),
		from: names('from'),
		to: names('to')
	});
	const { rule, obstacle } = $derived(ruleOfBulkEdit(narrowed ?? filter, edit));

	const request = $derived.by((): OperationRequest | null => {
		const { add, remove } = edit;
		const replace = edit.from.flatMap((from) => edit.to.map((to) => ({ from, to })));
		if (isHalfFilled || add.length + remove.length + replace.length === 0) return null;
		const create_missing = [...chosen.add, ...chosen.to].some(({ isNew }) => isNew);
		if (isRule) return rule ? { kind: 'save_rule', ...rule, create_missing } : null;
		return { kind: 'tag_items', ...target, add, remove, replace, create_missing };
	});

	/** A second press takes the choice back. */
	function choose(part: 'add' | 'remove', name: string): void {
		const wasChosen = names(part).includes(name);
		for (const side of ['add', 'remove'] as const) {
			chosen[side] = chosen[side].filter(({ text }) => text !== name);
		}
		if (!wasChosen) chosen[part].push({ text: name });
	}
</script>

{#snippet field(part: Part)}
	{@const isGiven = part === 'add' || part === 'to'}
	<Field label={LABELS[part]}>
		<TagEntry
			placeholder="Type a tag, then Enter"
			multiple
			allowNew={isGiven}
			forItems={isGiven}
			value={chosen[part]}
			onchange={(value) => (chosen[part] = value)}
		/>
	</Field>
{/snippet}

<OperationDialog
	title="Edit tags of {counted(facets.total, 'item')}"
	size="lg"
	submitLabel={isRule ? 'Apply and save the rule' : 'Apply'}
	accepts={isRule ? () => true : undefined}
	isAboutItemRule={isRule}
	{request}
	isChanged={request !== null || undefined}
	{onclose}
	{ondone}
>
	<SelectionTags
		{facets}
		added={names('add')}
		removed={[...names('remove'), ...names('from')]}
		onchoose={choose}
	/>
	<div class="grid gap-3 sm:grid-cols-2">
		{@render field('add')}
		{@render field('remove')}
	</div>
	<div class="grid gap-x-3 gap-y-1.5 sm:grid-cols-2">
		{@render field('from')}
		{@render field('to')}
		<p class={['col-span-full text-xs', isHalfFilled ? 'text-warning' : 'text-muted']}>
			{isHalfFilled
				? 'Choose both the tag to replace and its replacement.'
				: 'Only the items that have the old tag get the new one.'}
		</p>
	</div>
	{#if may('administrator')}
		<KeepDoingThis
			bind:checked={isRule}
			hint="Do the same to items that match later, whenever they arrive or change."
			sentence={request && rule ? describeRule(rule) : undefined}
			{obstacle}
		>
			{#if partSearch}
				<Checkbox bind:checked={wantsWholeWords}>
					<span>
						Whole words {filter?.query ? 'of the title ' : ''}only
						<span class="text-muted">
							(otherwise {quoted(partSearch)} also matches inside longer words)
						</span>
					</span>
				</Checkbox>
			{/if}
		</KeepDoingThis>
	{/if}
	{#snippet preview(effect)}
		<EffectInWords
			{effect}
			outcome="change"
			skipReason="locked, with too many tags, or against a group’s settings"
		/>
	{/snippet}
</OperationDialog>
