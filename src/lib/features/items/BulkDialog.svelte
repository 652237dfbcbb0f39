<script lang="ts">
	import type { Facets } from '$lib/contract/item';
	import type { BoundedSelection } from '$lib/contract/item-filter';
	import type { OperationRequest } from '$lib/contract/requests';
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import EffectInWords from './EffectInWords.svelte';
	import SelectionTags from './SelectionTags.svelte';

	interface Props {
		target: BoundedSelection;
		facets: Facets;
		onclose: () => void;
		ondone: () => void;
	}
	let { target, facets, onclose, ondone }: Props = $props();

	const LABELS = { add: 'Add', remove: 'Remove', from: 'Replace', to: 'With' };
	type Part = keyof typeof LABELS;
	const chosen = $state<Record<Part, Choice[]>>({ add: [], remove: [], from: [], to: [] });
	const names = (part: Part) => chosen[part].map(({ text }) => text);
	const isHalfFilled = $derived(!chosen.from.length !== !chosen.to.length);

	const request = $derived.by((): OperationRequest | null => {
		const [add, remove] = [names('add'), names('remove')];
		const replace = names('from').flatMap((from) => names('to').map((to) => ({ from, to })));
		if (isHalfFilled || add.length + remove.length + replace.length === 0) return null;
		const create_missing = [...chosen.add, ...chosen.to].some(({ isNew }) => isNew);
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
	<Field label={LABELS[part]}>
		<TagEntry
			placeholder="Type a tag, then Enter"
			multiple
			allowNew={part === 'add' || part === 'to'}
			value={chosen[part]}
			onchange={(value) => (chosen[part] = value)}
		/>
	</Field>
{/snippet}

<OperationDialog
	title="Edit tags of {counted(facets.total, 'item')}"
	size="lg"
	submitLabel="Apply"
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
	{#snippet preview(effect)}
		<EffectInWords {effect} outcome="change" skipReason="locked, or with too many tags" />
	{/snippet}
</OperationDialog>
