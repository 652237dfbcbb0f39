import { sql } from 'kysely';
import { isSystemName, nameKey, searchKey } from '$lib/contract/names';
import { isAnyKey, type Scope } from '$lib/server/platform/database';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import { isStanding, type Edit } from './plan';

export interface Writer extends Scope {
	actorId: string;
}

export function namesHeld(tag: TagState): string[] {
	return isStanding(tag) ? [tag.text, ...tag.aliases] : [];
}

export async function writeTags(writer: Writer, edits: Edit<TagState>[]): Promise<void> {
	const { db, tenantId, actorId } = writer;
	const rows = edits.map(({ key, after }) => ({
		key,
		...after,
		search_text: [after.text, ...after.aliases].map(searchKey).join('\n'),
		is_system: isSystemName(after.text)
	}));
	await sql`
		insert into tag (key, tenant_id, created_by, updated_by,
			text, description, status, aliases, successor_key, toggle_role,
			parent_key, colour, is_pending, search_text, is_system)
		select key, ${tenantId}, ${actorId}, ${actorId},
			text, description, status, aliases, successor_key, toggle_role,
			parent_key, colour, is_pending, search_text, is_system
		from json_populate_recordset(null::tag, ${JSON.stringify(rows)})
		on conflict (key) do update set
			text = excluded.text, description = excluded.description, status = excluded.status,
			aliases = excluded.aliases, successor_key = excluded.successor_key,
			toggle_role = excluded.toggle_role, parent_key = excluded.parent_key,
			colour = excluded.colour, is_pending = excluded.is_pending,
			search_text = excluded.search_text, is_system = excluded.is_system,
			updated_by = excluded.updated_by, occ_lock = tag.occ_lock + 1`.execute(db);
	await writeNames(writer, edits);
}

async function writeNames({ db, tenantId }: Writer, edits: Edit<TagState>[]): Promise<void> {
	const existing = edits.filter(({ before }) => before).map(({ key }) => key);
	if (existing.length > 0) {
		await db.deleteFrom('tag_name').where(isAnyKey('tag_key', existing)).execute();
	}
	const names = edits.flatMap(({ key, after }) =>
		namesHeld(after).map((name) => ({ name_key: nameKey(name), tag_key: key }))
	);
	await sql`
		insert into tag_name (tenant_id, name_key, tag_key)
		select ${tenantId}, name_key, tag_key
		from json_populate_recordset(null::tag_name, ${JSON.stringify(names)})`.execute(db);
}

export async function writeItems(writer: Writer, edits: Edit<ItemState>[]): Promise<void> {
	const { db, tenantId, actorId } = writer;
	const rows = edits.map(({ key, after }) => ({
		key,
		...after,
		search_text: `${searchKey(after.title)}\n${searchKey(after.ref)}`
	}));
	await sql`
		insert into item (key, tenant_id, created_by, updated_by,
			type, ref, title, url, is_deleted, search_text)
		select key, ${tenantId}, ${actorId}, ${actorId}, type, ref, title, url, is_deleted, search_text
		from json_populate_recordset(null::item, ${JSON.stringify(rows)})
		on conflict (key) do update set
			title = excluded.title, url = excluded.url, is_deleted = excluded.is_deleted,
			search_text = excluded.search_text,
			updated_by = excluded.updated_by, occ_lock = item.occ_lock + 1`.execute(db);
}
