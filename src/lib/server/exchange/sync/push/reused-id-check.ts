import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { selectJson } from '$lib/server/platform/database';
import type { Reader, TagRow } from '../../connectors/connector';
import type { Snapshot } from '../snapshot/snapshot';

const WITNESSES = 25;

/**
 * Finds the rows that have another name than at the last pull, and may be other tags altogether: an id
 * can be used again, and a table filled anew. Only a pull can tell, so a push leaves them alone.
 * The rows' remote tags must have been loaded.
 */
export async function findReusedIds(
	snapshot: Snapshot,
	reader: Reader,
	rows: TagRow[]
): Promise<string[]> {
	const { remoteTags, tags, scope } = snapshot;
	const renamed = rows.filter(
		({ id, name }) => remoteTags.get(id)?.tag && remoteTags.nameOf(id) !== name
	);
	const holders = await holderKeys(
		scope,
		renamed.map(({ name }) => name)
	);
	const suspects: string[] = [];
	for (const { id, name } of renamed) {
		const own = tags.linksFor(remoteTags.get(id)?.tag as number);
		const holder = holders.get(nameKey(name));
		const isOthers = holder !== undefined && !own.includes(holder);
		if (isOthers || !(await isOnItsItems(snapshot, reader, id))) suspects.push(id);
	}
	return suspects;
}

async function isOnItsItems(
	{ scope, source }: Snapshot,
	reader: Reader,
	id: string
): Promise<boolean> {
	const witnesses = await selectJson<{ ref: string }>(
		scope.db,
		sql`select ref from source_item join item on key = item_key
			where source_key = ${source.key} and presence = 'there'
				and strpos(links::text, ${JSON.stringify(id)}) > 0
				and exists (select from json_array_elements(links) as link
					where link ->> 'id' = ${id} and link ->> 'state' is null)
			limit ${WITNESSES}`
	);
	const items = await reader.items(witnesses.map(({ ref }) => ref));
	return items.some(({ tags }) => tags.includes(id));
}
