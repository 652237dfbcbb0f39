import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { searchKey, sortKey, visibleKey } from '$lib/contract/text-keys';
import { selectJson, type Database } from './database';

// The columns that follow from a tag's or an item's text. SQL cannot work them out.

const ROWS_AT_A_TIME = 10_000;

type Keys<Row> = Record<'search_text' | 'sort_key', (row: Row) => string>;

export const TAG_KEYS: Keys<{ text: string; aliases: string[] }> = {
	search_text: ({ text, aliases }) => [text, ...aliases].map(searchKey).join('\n'),
	sort_key: ({ text }) => sortKey(text)
};

export const ITEM_KEYS: Keys<{ title: string; ref: string }> = {
	search_text: ({ title, ref }) => `${searchKey(title)}\n${searchKey(ref)}`,
	sort_key: ({ title }) => sortKey(title)
};

/** Null for the many names that have no invisible character. */
export function storedVisibleKey(name: string): string | null {
	const key = visibleKey(name);
	return key === nameKey(name) ? null : key;
}

/** A migration asks for this by leaving `sort_key` empty. */
export async function rebuildStoredKeys(db: Database): Promise<void> {
	const tags = await rebuild(db, 'tag', ['text', 'aliases'], TAG_KEYS);
	await rebuild(db, 'item', ['title', 'ref'], ITEM_KEYS);
	if (tags === 0) return;
	const names = await selectJson<{ name_key: string }>(
		db,
		sql`select distinct name_key from tag_name where name_key ~ '[^ -~]'`
	);
	const keyed = names.map(({ name_key }) => ({
		name_key,
		visible_key: storedVisibleKey(name_key)
	}));
	await sql`update tag_name set visible_key = keyed.visible_key
		from json_populate_recordset(null::tag_name, ${JSON.stringify(keyed)}) as keyed
		where tag_name.name_key = keyed.name_key`.execute(db);
}

/** Gives the number of rows. */
async function rebuild<Row>(
	db: Database,
	table: 'tag' | 'item',
	columns: (keyof Row & string)[],
	{ search_text, sort_key }: Keys<Row>
): Promise<number> {
	for (let after = 0, count = 0; ;) {
		const rows = await selectJson<Row & { key: number }>(
			db,
			sql`select key, ${sql.join(columns.map(sql.ref))} from ${sql.table(table)}
				where key > ${after} and sort_key = '' order by key limit ${ROWS_AT_A_TIME}`
		);
		if (rows.length === 0) return count;
		const keyed = rows.map((row) => [row.key, search_text(row), sort_key(row)]);
		const last = rows.reduce((highest, { key }) => Math.max(highest, key), after);
		await sql`update ${sql.table(table)} set search_text = keyed ->> 1, sort_key = keyed ->> 2
			from jsonb_array_elements(${JSON.stringify(keyed)}) as keyed
			where key = (keyed ->> 0)::int and key > ${after} and key <= ${last}`.execute(db);
		[after, count] = [last, count + rows.length];
	}
}
