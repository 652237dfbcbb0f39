<!-- @component Chooses a table, and the column for each of its parts. -->
<script lang="ts" generics="Part extends string">
	import type { SourceTable } from '$lib/contract/source-mapping';
	import Field from '$lib/ui/Field.svelte';
	import Select from '$lib/ui/Select.svelte';
	import ColumnField from './ColumnField.svelte';
	import type { TableChoice } from './mapping.svelte';
	import { columnsOf, tableKey, tableLabel } from './tables';

	interface Props {
		label: string;
		tables: SourceTable[];
		parts: { part: Part; label: string; optional?: boolean }[];
		choice: TableChoice<Part>;
	}

	let { label, tables, parts, choice = $bindable() }: Props = $props();

	const options = $derived([
		{ value: '', label: 'Choose…' },
		...tables.map((table) => ({ value: tableKey(table), label: tableLabel(table) }))
	]);

	/** Keeps the columns that the new table has too, and takes one that is named after its part. */
	function chooseTable(key: string): void {
		const {
			schema = '',
			table = '',
			columns = []
		} = tables.find((one) => tableKey(one) === key) ?? {};
		const has = (wanted: string): boolean => columns.some(({ name }) => name === wanted);
		const chosen = parts.map(({ part }) => [part, [choice[part], part].find(has) ?? '']);
		choice = { schema, table, ...Object.fromEntries(chosen) };
	}
</script>

<div role="group" aria-label={label} class="grid grid-cols-2 gap-3 sm:grid-cols-4">
	<Field {label}>
		<Select {options} value={tableKey(choice)} onchange={chooseTable} />
	</Field>
	{#each parts as { part, ...field } (part)}
		<ColumnField {...field} columns={columnsOf(tables, choice)} bind:value={choice[part]} />
	{/each}
</div>
