import { sql, type RawBuilder } from 'kysely';
import { ITEM_FIELDS } from '$lib/contract/item';
import { isSystemName, nameKey } from '$lib/contract/names';
import { splitWords } from '$lib/contract/whole-words';
import { copyInto } from '$lib/server/platform/copy';
import { opaqueKeyArray, type Scope } from '$lib/server/platform/database';
import { ITEM_KEYS, storedVisibleKey, TAG_KEYS } from '$lib/server/platform/stored-keys';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import { isActiveOrRetired, sameState, TAG_FIELDS, type Edit } from './states';

export interface Writer extends Scope {
	actorId: string;
}

/** A table's columns that follow from a state, each with how to get its value. */
type Columns<State> = Record<
	string,
	(edit: Edit<State>) => string | number | boolean | null | string[]
>;

function fieldsOf<State extends TagState | ItemState>(
	names: (keyof State & string)[]
): Columns<State> {
	return Object.fromEntries(names.map((name) => [name, ({ after }) => after[name] as never]));
}

const TAG_COLUMNS: Columns<TagState> = {
	...fieldsOf<TagState>(TAG_FIELDS),
	search_text: ({ after }) => TAG_KEYS.search_text(after),
	sort_key: ({ after }) => TAG_KEYS.sort_key(after),
	is_system: ({ after }) => isSystemName(after.text)
};

const ITEM_COLUMNS: Columns<ItemState> = {
	...fieldsOf<ItemState>(['type', 'ref', ...ITEM_FIELDS, 'is_deleted']),
	search_text: ({ after }) => ITEM_KEYS.search_text(after),
	sort_key: ({ after }) => ITEM_KEYS.sort_key(after)
};

export function namesHeld(tag: TagState): string[] {
	return isActiveOrRetired(tag) ? [tag.text, ...tag.aliases] : [];
}

/** `firstUses` gives new tags their usage counts, which spares each an update. */
export async function writeTags(
	writer: Writer,
	edits: Edit<TagState>[],
	firstUses: ReadonlyMap<number, number> = new Map()
): Promise<void> {
	await updateRows(writer, 'tag', edits, TAG_COLUMNS);
	await insertRows(writer, 'tag', edits, {
		...TAG_COLUMNS,
		usage_count: ({ key }) => firstUses.get(key) ?? 0,
		last_used_at: ({ key }) => (firstUses.get(key) ? 'now' : null)
	});
	await writeNames(writer, edits);
}

export async function writeItems(writer: Writer, edits: Edit<ItemState>[]): Promise<void> {
	await updateRows(writer, 'item', edits, ITEM_COLUMNS);
	await insertRows(writer, 'item', edits, ITEM_COLUMNS);
	await writeWords(writer, edits);
}

async function writeWords({ db }: Writer, edits: Edit<ItemState>[]): Promise<void> {
	const changed = edits.filter(
		({ before, after }) => (before?.description ?? null) !== after.description
	);
	const stale = changed.filter(({ before }) => before?.description).map(({ key }) => key);
	if (stale.length > 0)
		await sql`delete from item_words where item_key = any(${opaqueKeyArray(stale)})`.execute(db);
	const rows = changed.flatMap(({ key, after }) =>
		after.description ? { key, ...splitWords(after.description) } : []
	);
	await copyInto(db, 'item_words', rows, {
		item_key: ({ key }) => key,
		// A run has no quote or backslash.
		simple: ({ simple }) => simple.map((word) => `'${word}'`).join(' '),
		others: ({ others }) => others
	});
}

function insertRows<State>(
	{ db, tenantId, actorId }: Writer,
	table: 'tag' | 'item',
	edits: Edit<State>[],
	columns: Columns<State>
): Promise<void> {
	return copyInto(
		db,
		table,
		edits.filter(({ before }) => !before),
		{
			key: ({ key }) => key,
			// Left to its default, the id would make COPY store one row at a time.
			id: () => crypto.randomUUID(),
			tenant_id: () => tenantId,
			created_by: () => actorId,
			updated_by: () => actorId,
			...columns
		}
	);
}

async function updateRows<State extends TagState | ItemState>(
	{ db, actorId }: Writer,
	table: 'tag' | 'item',
	edits: Edit<State>[],
	columns: Columns<State>
): Promise<void> {
	const stamp = sql`updated_by = ${actorId}, updated_at = now(), occ_lock = stored.occ_lock + 1`;
	// A removed tag loses all its links in the same plan, which spares it a second update.
	const recount = (status: RawBuilder<unknown>): RawBuilder<unknown> =>
		table === 'tag'
			? sql`, usage_count = case ${status} when 'removed' then 0 else stored.usage_count end`
			: sql``;
	const [flag, gone] = table === 'tag' ? ['status', 'removed'] : ['is_deleted', true];
	const rows: object[] = [];
	const removed: number[] = [];
	for (const edit of edits) {
		const { key, before, after } = edit;
		if (!before) continue;
		if (sameState({ ...before, [flag]: gone }, after)) removed.push(key);
		else
			rows.push(
				Object.fromEntries([
					['key', key],
					...Object.entries(columns).map(([name, of]) => [name, of(edit)])
				])
			);
	}
	// Rows go by the thousand, and need none of their other columns sent again.
	if (removed.length > 0) {
		await sql`update ${sql.table(table)} as stored set ${sql.ref(flag)} = ${gone}, ${stamp} ${recount(sql`'removed'`)}
			where key = any(${opaqueKeyArray(removed)})`.execute(db);
	}
	if (rows.length === 0) return;
	const changes = Object.keys(columns).map(
		(name) => sql`${sql.ref(name)} = ${sql.ref(`edit.${name}`)}`
	);
	await sql`
		update ${sql.table(table)} as stored set ${sql.join(changes)}, ${stamp} ${recount(sql`edit.status`)}
		from json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(rows)}) as edit
		where stored.key = edit.key`.execute(db);
}

async function writeNames({ db, tenantId }: Writer, edits: Edit<TagState>[]): Promise<void> {
	const existing = edits.filter(({ before }) => before).map(({ key }) => key);
	if (existing.length > 0) {
		await db
			.deleteFrom('tag_name')
			.where(sql<boolean>`tag_key = any(${opaqueKeyArray(existing)})`)
			.execute();
	}
	const names = edits.flatMap(({ key, after }) => namesHeld(after).map((name) => ({ name, key })));
	await copyInto(db, 'tag_name', names, {
		tenant_id: () => tenantId,
		name_key: ({ name }) => nameKey(name),
		visible_key: ({ name }) => storedVisibleKey(name),
		tag_key: ({ key }) => key
	});
}
