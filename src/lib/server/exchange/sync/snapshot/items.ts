import { sql, type RawBuilder } from 'kysely';
import { ITEM_FIELDS, type ItemFields } from '$lib/contract/item';
import { identityColumns, type ItemIdentity } from '$lib/server/library/items/stored-items';
import { copyInto } from '$lib/server/platform/copy';
import {
	countRows,
	opaqueKeyArray,
	selectValue,
	textColumn,
	type Database,
	type Scope
} from '$lib/server/platform/database';
import type { Presence } from '$lib/server/platform/source-tables';
import type { ItemState } from '$lib/server/platform/tables';
import { digestedColumn, digestedValue, remoteFields, type RemoteFields } from './fields';
import type { SyncedLink } from './links';

/** An item as its source had it at the last pull or push, with its fields `digested`. */
export interface SnapshotRow extends RemoteFields {
	item_key: number;
	source_key: number;
	/** Its links' ids are those of a source that was removed, or mapped anew. */
	is_detached: boolean;
	presence: Presence;
	links: SyncedLink[];
	may_wait: boolean;
}

export interface KnownItem {
	key: number;
	state: ItemState;
	/** Null for an item that no source has had. Its `source_key` is 0 once that source is removed. */
	snapshot: SnapshotRow | null;
}

type Values = (string | null)[];
type Found = [number, Values, boolean, RowTuple | null];
type RowTuple = [number, Values, boolean, Presence, SyncedLink[], boolean];

function fieldsIn(table: string): RawBuilder<Values> {
	return sql`json_build_array(${sql.join(ITEM_FIELDS.map((field) => sql.id(table, field)))})`;
}

function fieldsFrom(values: Values): RemoteFields {
	return remoteFields((field) => values[ITEM_FIELDS.indexOf(field)]);
}

/** In the order asked. Each is one index probe, whatever the planner believes of a table being filled. */
export async function knownItems(
	{ db, tenantId }: Scope,
	wanted: ItemIdentity[]
): Promise<(KnownItem | undefined)[]> {
	const items = sql<(Found | null)[]>`to_json(array(
			select (
				select json_build_array(key, ${fieldsIn('item')}, is_deleted, (
					select json_build_array(source_key, ${fieldsIn('snapshot')}, is_detached, presence, links, may_wait)
					from source_item as snapshot where item_key = key))
				from item where tenant_id = ${tenantId} and ref = wanted.ref and type = wanted.type)
			from rows from (${sql.join(identityColumns(wanted))}) as wanted (type, ref)))`;
	return (await selectValue(db, items)).map((found, at) => {
		if (!found) return undefined;
		const [key, values, is_deleted, snapshot] = found;
		const { type, ref } = wanted[at] as ItemIdentity;
		return {
			key,
			state: { type, ref, ...(fieldsFrom(values) as ItemFields), is_deleted },
			snapshot: snapshot && toRow(key, snapshot)
		};
	});
}

function toRow(item_key: number, tuple: RowTuple): SnapshotRow {
	const [source_key, values, is_detached, presence, links, may_wait] = tuple;
	return { item_key, source_key, ...fieldsFrom(values), is_detached, presence, links, may_wait };
}

export function countSnapshot(db: Database, sourceKey: number): Promise<number> {
	return countRows(db.selectFrom('source_item').where('source_key', '=', sourceKey));
}

type Seen = ItemIdentity & Partial<RemoteFields>;
type Met = [key: number, links: SyncedLink[] | null, isUnchanged: boolean | null];

/**
 * In the order asked: each item's key, its links if it is the source's, and whether all else is as
 * the snapshot has it. Most are, so the database says no more of them.
 */
export function compareWithSnapshot(
	{ db, tenantId }: Scope,
	sourceKey: number,
	items: Seen[]
): Promise<(Met | null)[]> {
	// A column that the source does not fill need not be sent.
	const fields = ITEM_FIELDS.filter((field) => items.some((item) => item[field]));
	const values = fields.map((field) => textColumn(items.map((item) => digestedValue(item, field))));
	const areSame = fields.map((field) => {
		const [theirs, snapshot] = ['seen', 'snapshot'].map((table) => sql.id(table, field));
		return sql`and (${theirs} is null or (${theirs} = ${snapshot} and ${theirs} = ${digestedColumn(field)}))`;
	});
	const met = sql<(Met | null)[]>`to_json(array(
			select (
				select json_build_array(key, links,
					presence = 'there' and not is_deleted and not is_detached ${sql.join(areSame, sql` `)})
				from item left join lateral (
					select * from source_item where item_key = key and source_key = ${sourceKey} limit 1
				) as snapshot on true
				where tenant_id = ${tenantId} and ref = seen.ref and type = seen.type)
			from rows from (${sql.join([...identityColumns(items), ...values])})
				as seen (${sql.join(['type', 'ref', ...fields].map(sql.ref))})))`;
	return selectValue(db, met);
}

export async function saveRows(
	db: Database,
	rows: SnapshotRow[],
	replaced: number[]
): Promise<void> {
	if (replaced.length > 0)
		await sql`delete from source_item where item_key = any(${opaqueKeyArray(replaced)})`.execute(
			db
		);
	await copyInto(db, 'source_item', rows, {
		item_key: (row) => row.item_key,
		source_key: (row) => row.source_key,
		...Object.fromEntries(ITEM_FIELDS.map((field) => [field, (row: SnapshotRow) => row[field]])),
		is_detached: (row) => row.is_detached,
		presence: (row) => row.presence,
		links: (row) => JSON.stringify(row.links),
		may_wait: (row) => row.may_wait
	});
}

export async function saveLinks(db: Database, changed: Map<number, SyncedLink[]>): Promise<void> {
	if (changed.size === 0) return;
	await sql`
		update source_item set links = changed.links
		from rows from (unnest(${opaqueKeyArray([...changed.keys()])}), json_array_elements(${JSON.stringify([...changed.values()])}))
			as changed (key, links)
		where item_key = changed.key and item_key = any(${opaqueKeyArray([...changed.keys()])})`.execute(
		db
	);
}
