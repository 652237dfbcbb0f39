import { hash } from 'node:crypto';
import { sql, type RawBuilder } from 'kysely';
import { ITEM_FIELDS, type ItemField } from '$lib/contract/item';

/** An item's fields as a source has them. It says nothing of one that is null. */
export type RemoteFields = Record<ItemField, string | null>;

export function remoteFields(
	valueOf: (field: ItemField) => string | null | undefined
): RemoteFields {
	const fields = {} as RemoteFields;
	for (const field of ITEM_FIELDS) fields[field] = valueOf(field) ?? null;
	return fields;
}

/** As the snapshot keeps them. It needs only to notice that a description has changed. */
export function digested(item: Partial<RemoteFields>): RemoteFields {
	return remoteFields((field) => digestedValue(item, field));
}

export function digestedValue(
	item: Partial<RemoteFields>,
	field: ItemField
): string | null | undefined {
	const value = item[field];
	return field === 'description' && value ? hash('sha256', value, 'base64') : value;
}

/** The same of a column of `item`. */
export function digestedColumn(field: ItemField): RawBuilder<string> {
	const column = sql.id('item', field);
	return field === 'description'
		? sql`encode(sha256(convert_to(${column}, 'UTF8')), 'base64')`
		: sql`${column}`;
}
