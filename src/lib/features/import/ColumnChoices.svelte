<script lang="ts">
	import { NO_COLUMN, type ColumnRole, type ImportLayout } from '$lib/contract/import';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Choice from './Choice.svelte';
	import type { ImportDraft } from './draft.svelte';
	import NameChoices from './NameChoices.svelte';
	import SeparatorChoice from './SeparatorChoice.svelte';

	const ROLES = {
		items: {
			ref: 'Id',
			title: 'Title',
			url: 'URL',
			description: 'Description',
			image: 'Picture',
			type: 'Type'
		},
		vocabulary: {
			name: 'Name',
			description: 'Description',
			aliases: 'Aliases',
			parent: 'Parent',
			colour: 'Colour',
			group: 'Group settings',
			uri: 'URI'
		}
	};

	let { draft, layout }: { draft: ImportDraft; layout: ImportLayout } = $props();

	const roles = $derived(Object.entries(ROLES[layout.content]) as [ColumnRole, string][]);
	const columns = $derived(layout.columns.map(({ name }): [string, string] => [name, name]));
	const tags = $derived((draft.options.tags ?? layout.tags).filter((name) => name !== NO_COLUMN));
	const asked = $derived(draft.failure?.details?.[0]?.field);

	function chooseTags(names: string[]): void {
		draft.choose({ tags: names.length > 0 ? names : [NO_COLUMN], separator: undefined });
	}
</script>

<section class="flex flex-col gap-2.5">
	<h2 class="font-semibold">The file holds</h2>
	<Segmented
		label="The file holds"
		value={layout.content}
		options={[
			{ value: 'items', label: 'Tagged items' },
			{ value: 'vocabulary', label: 'A vocabulary' }
		]}
		onchange={(content) => draft.reread({ content })}
	/>
</section>

<section class="flex flex-col gap-2.5">
	<h2 class="font-semibold">Columns</h2>
	{#each roles as [role, label] (role)}
		<Choice
			{label}
			value={draft.options[role] ?? (asked === role ? undefined : layout[role]) ?? NO_COLUMN}
			options={[[NO_COLUMN, asked === role ? 'Choose…' : 'None'], ...columns]}
			isInvalid={asked === role}
			onchange={(name) => draft.choose({ content: layout.content, [role]: name })}
		/>
	{/each}
	{#if layout.content === 'items'}
		<Choice
			label="Tags"
			value={tags[0] ?? (asked === 'tags' ? 'Choose…' : NO_COLUMN)}
			options={[[NO_COLUMN, 'None'], ...columns]}
			isInvalid={asked === 'tags'}
			onchange={(name) => chooseTags([name])}
		/>
		{#if tags.length > 0}
			{#key tags.length}
				<Choice
					label="More tags"
					value=""
					options={[['', 'Add a column…'], ...columns.filter(([name]) => !tags.includes(name))]}
					onchange={(name) => chooseTags([...tags, name])}
				/>
			{/key}
		{/if}
		{#if tags.length > 1}
			<div class="flex flex-wrap gap-1 pl-24">
				{#each tags.slice(1) as name (name)}
					<Chip text={name} onremove={() => chooseTags(tags.filter((other) => other !== name))} />
				{/each}
			</div>
		{/if}
	{/if}
	{#if layout.tags.length > 0 || layout.aliases}
		<SeparatorChoice
			value={draft.options.separator ?? layout.separator}
			onchange={(separator) => draft.choose({ separator })}
		/>
	{/if}
	{#if layout.content === 'items' && layout.description}
		<Checkbox
			bind:checked={
				() => !(draft.options.verbatim ?? layout.verbatim),
				(isReduced) => draft.choose({ verbatim: !isReduced })
			}
		>
			Remove HTML from descriptions
		</Checkbox>
	{/if}
</section>

<NameChoices {draft} {layout} />
