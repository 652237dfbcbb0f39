<script lang="ts">
	import { untrack } from 'svelte';
	import { SvelteMap } from 'svelte/reactivity';
	import type { Effect } from '$lib/contract/operation';
	import type { SplitRow } from '$lib/contract/split';
	import { listed } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import { NAME_AND_YEAR, readPattern } from '$lib/shared/tags/pattern-choices';
	import PatternHelp from '$lib/shared/tags/PatternHelp.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import BeforeAndAfter from './BeforeAndAfter.svelte';
	import { nameOrCount, selectionOf, type Chosen } from './chosen';
	import type { DialogProps } from './dialog';

	let { chosen, ...dialog }: DialogProps & { chosen: Chosen } = $props();

	const WAYS = [
		{ value: 'separator', label: 'At a separator' },
		{ value: 'year', label: 'Into a name and a year' },
		{ value: 'pattern', label: 'By a regular expression' }
	];

	const { tags, matching } = untrack(() => chosen);
	const endInYears = matching
		? readPattern(matching.filter.pattern ?? '')?.value === 'year'
		: tags.every(({ text }) => new RegExp(NAME_AND_YEAR).test(text));
	const namesWith = (mark: string) => tags.filter(({ text }) => text.includes(mark)).length;

	let way = $state(endInYears ? 'year' : 'separator');
	let separator = $state([...'/,;|#'].sort((one, other) => namesWith(other) - namesWith(one))[0]);
	let pattern = $state('');
	let override_distinct = $state(false);
	const leftOut = new SvelteMap<string, SplitRow>();

	const how = $derived(
		way === 'separator' ? { separator } : { pattern: way === 'year' ? NAME_AND_YEAR : pattern }
	);
	const selection = $derived(selectionOf(chosen));
	const except_ids = $derived([...(selection.except_ids ?? []), ...leftOut.keys()]);

	/** What joins two parts is no loss. */
	const losesText = ({ dropped }: SplitRow) => dropped.some((piece) => /[^\s_/,;|-]/.test(piece));

	function statsOf({ split = [], ...effect }: Effect): Record<string, number | null | undefined> {
		const done = split.filter(({ problem }) => !problem);
		return {
			Split: done.length,
			'Tags created': effect.tags_created || null,
			'Items changed': effect.items_changed,
			'Lose text': done.filter(losesText).length || null,
			'Cannot be split': split.length - done.length || null,
			'Left out': leftOut.size || null,
			'Children moved': effect.children_moved
		};
	}
</script>

<OperationDialog
	title="Split {nameOrCount(chosen)}"
	description="Each tag’s items get its parts, and the tag is retired. Names that do not fit are left alone."
	size="xl"
	submitLabel="Split"
	request={how.separator || how.pattern
		? { kind: 'split_tags', ...selection, except_ids, ...how, override_distinct }
		: null}
	fields={way === 'year' ? [] : [way]}
	bind:overridesDistinct={override_distinct}
	accepts={({ split = [] }) => split.some(({ problem }) => !problem)}
	{...dialog}
>
	{#snippet children({ errors })}
		<Field
			label="How to split"
			hint={way === 'year' ? '“pycon2010” becomes “pycon” and “2010”.' : undefined}
		>
			<Select options={WAYS} bind:value={way} />
		</Field>
		{#if way === 'separator'}
			<Field
				label="Separator"
				hint="The text between the parts, such as the / in “Hardware/IoT”."
				error={errors.separator}
			>
				<Input spellcheck="false" bind:value={separator} />
			</Field>
		{:else if way === 'pattern'}
			<Field
				label="Regular expression"
				hint="Each pair of brackets is a part: (.+)-(\d+) makes “python” and “3” of “python-3”."
				error={errors.pattern}
			>
				<Input spellcheck="false" class="font-mono" bind:value={pattern} />
			</Field>
			<PatternHelp />
		{/if}
	{/snippet}
	{#snippet preview(effect)}
		{#if effect.split?.length || leftOut.size > 0}
			<Stats stats={statsOf(effect)} />
			<BeforeAndAfter
				rows={effect.split ?? []}
				{leftOut}
				verb="Split"
				namesAfter={({ parts }) => parts.map(({ text }) => text)}
				only={{ label: 'Only warnings', keeps: (row) => !!row.problem || losesText(row) }}
			>
				{#snippet after(row)}
					<div class="flex flex-wrap items-center gap-1">
						{#each row.parts as { text, is_new } (text)}
							<span
								class={[
									'rounded-md px-1.5 py-0.5 text-xs',
									is_new ? 'bg-accent-soft text-accent-ink' : 'bg-subtle'
								]}
							>
								<bdi class="font-medium"><ExactName {text} /></bdi>
								{#if is_new}<span class="whitespace-nowrap">(new)</span>{/if}
							</span>
						{/each}
						{#if row.dropped.length > 0}
							<span class={['text-xs', losesText(row) ? 'text-warning' : 'text-muted']}>
								Drops {listed(row.dropped, Infinity)}
							</span>
						{/if}
					</div>
				{/snippet}
			</BeforeAndAfter>
		{:else}
			<p>None of these names can be split in this way.</p>
		{/if}
	{/snippet}
</OperationDialog>
