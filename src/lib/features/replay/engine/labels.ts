import { ITEM_TABLE, TAG_TABLE } from '$lib/contract/msr';

interface TableLabels {
	table: string;
	row: string;
	/** A field that is not listed, such as the id, means nothing to a reader. */
	fields: Record<string, string>;
}

/** Tagwright's own tables, in the console's words. Any other keeps the names that its source gave. */
const OWN_TABLES = new Map<string, TableLabels>([
	[
		TAG_TABLE,
		{
			table: 'Tags',
			row: 'Tag',
			fields: {
				text: 'Name',
				usage_count: 'Items',
				status: 'Status',
				aliases: 'Aliases',
				description: 'Description',
				merged_into: 'Merged into',
				replaced_by: 'Replaced by',
				is_system: 'System tag'
			}
		}
	],
	[
		ITEM_TABLE,
		{
			table: 'Items',
			row: 'Item',
			fields: {
				title: 'Title',
				tags: 'Tags',
				type: 'Type',
				ref: 'Reference',
				url: 'URL',
				description: 'Description',
				image_url: 'Picture'
			}
		}
	]
]);

export function tableLabel(table: string): string {
	return OWN_TABLES.get(table)?.table ?? (table || 'Entities');
}

export function rowLabel(table: string): string {
	return OWN_TABLES.get(table)?.row ?? 'Entity';
}

/** The fields that are worth a column, where that is known. */
export function ownColumns(table: string): string[] | undefined {
	const labels = OWN_TABLES.get(table);
	// The first is the row's name.
	return labels && Object.values(labels.fields).slice(1);
}

/** A row's fields under the names by which they are shown. */
export function labelled(table: string, fields: Record<string, unknown>): Record<string, unknown> {
	const labels = OWN_TABLES.get(table);
	if (!labels) return fields;
	return Object.fromEntries(
		Object.entries(labels.fields).map(([name, label]) => {
			const value = fields[name];
			return [label, typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value];
		})
	);
}
