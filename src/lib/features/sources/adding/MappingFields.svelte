<script lang="ts">
	import type { SourceTable } from '$lib/contract/source-mapping';
	import { me } from '$lib/shared/account/account';
	import Field from '$lib/ui/Field.svelte';
	import Select from '$lib/ui/Select.svelte';
	import TextField from '../TextField.svelte';
	import ColumnField from './ColumnField.svelte';
	import FixedValues from './FixedValues.svelte';
	import type { Layout, MappingDraft } from './mapping.svelte';
	import TableFields from './TableFields.svelte';
	import { columnsOf } from './tables';

	const LAYOUTS: { value: Layout; label: string }[] = [
		{ value: 'tag_table', label: 'In a table of tags, with a link table' },
		{ value: 'tag_ids', label: 'In a link table of TAG service ids' },
		{ value: 'names', label: 'In a link table of names' },
		{ value: 'column', label: 'In a column of the items’ table' }
	];

	let { draft, tables }: { draft: MappingDraft; tables: SourceTable[] } = $props();

	const itemColumns = $derived(columnsOf(tables, draft.items));
	const linkColumns = $derived(columnsOf(tables, draft.links));
	const hasTenants = $derived(
		[...itemColumns, ...linkColumns].some(({ name }) => name === 'tenant_id')
	);
</script>

<TableFields
	label="Table of items"
	{tables}
	parts={[
		{ part: 'id', label: 'Id' },
		{ part: 'title', label: 'Title', optional: true },
		{ part: 'url', label: 'URL', optional: true },
		{ part: 'description', label: 'Description', optional: true },
		{ part: 'image', label: 'Picture', optional: true }
	]}
	bind:choice={draft.items}
/>
<FixedValues rows="items" columns={itemColumns} bind:conditions={draft.fixed.items} />
{#if (hasTenants || draft.tenant) && me().sign_in !== 'openid'}
	<TextField
		label="Tenant"
		hint="Only this tenant’s rows are read and written."
		bind:value={draft.tenant}
	/>
{/if}
<hr />
<Field label="Where the tags are">
	<Select options={LAYOUTS} bind:value={draft.layout} />
</Field>
{#if draft.layout === 'column'}
	<div class="grid grid-cols-2 items-start gap-3">
		<ColumnField label="Column of tags" columns={itemColumns} bind:value={draft.column} />
		<TextField
			label="Separator"
			hint="Only for text. An array or JSON needs none."
			maxlength={20}
			bind:value={draft.separator}
		/>
	</div>
{:else}
	{#if draft.layout === 'tag_table'}
		<TableFields
			label="Table of tags"
			{tables}
			parts={[
				{ part: 'id', label: 'Id' },
				{ part: 'name', label: 'Name' }
			]}
			bind:choice={draft.tagTable}
		/>
		<FixedValues
			rows="tags"
			columns={columnsOf(tables, draft.tagTable)}
			bind:conditions={draft.fixed.tags}
		/>
	{/if}
	<TableFields
		label="Link table"
		{tables}
		parts={[
			{ part: 'item', label: 'Item’s id' },
			{ part: 'tag', label: draft.layout === 'names' ? 'Tag’s name' : 'Tag’s id' }
		]}
		bind:choice={draft.links}
	/>
	<FixedValues rows="links" columns={linkColumns} bind:conditions={draft.fixed.links} />
{/if}
