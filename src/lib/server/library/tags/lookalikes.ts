import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import { quoted } from '$lib/contract/wording';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { holderKeys, nameHolders, presentTag, type StoredTag, type TagScope } from './stored-tags';

/** As `holderKeys`. A name that no tag holds goes to one that differs only by invisible characters. */
export async function lookalikeHolderKeys(
	scope: Scope,
	names: string[]
): Promise<Map<string, number>> {
	const held = await holderKeys(scope, names);
	const unheld = names.filter((name) => !held.has(nameKey(name)));
	if (unheld.length === 0) return held;
	const marked = unheld.filter((name) => visibleKey(name) !== nameKey(name));
	const clean = await holderKeys(scope, marked.map(visibleKey));
	const lookalikes = new Map([
		...(await markedHolderKeys(scope, unheld.map(visibleKey))),
		...clean
	]);
	for (const name of lookalikes.size > 0 ? unheld : []) {
		const key = lookalikes.get(visibleKey(name));
		if (key) held.set(nameKey(name), key);
	}
	return held;
}

/** By visible key, the tag that holds such a name with invisible characters in it. */
export async function markedHolderKeys(
	{ db, tenantId, overlay }: TagScope,
	visibleKeys: string[]
): Promise<Map<string, number>> {
	if (overlay) return overlay.markedHolderKeys(visibleKeys);
	const rows = await selectJson<{ name: string; key: number }>(
		db,
		sql`select visible_key as name, min(tag_key) as key from tag_name
			where tenant_id = ${tenantId} and visible_key is not null
				and visible_key in (select json_array_elements_text(${JSON.stringify(visibleKeys)}))
			group by visible_key`
	);
	return new Map(rows.map(({ name, key }) => [name, key]));
}

export function lookalikeHolders(scope: Scope, names: string[]): Promise<Map<string, StoredTag>> {
	return nameHolders(scope, names, lookalikeHolderKeys);
}

/**
 * For a name that someone types. It is not checked in every plan, since an undo or the TAG service
 * may bring back a lookalike that was there before.
 */
export async function requireNoLookalike(
	scope: Scope,
	name: string,
	owner?: number
): Promise<void> {
	const [holder] = (await lookalikeHolders(scope, [name])).values();
	if (!holder || holder.key === owner) return;
	const { text, aliases, status } = holder.state;
	// The checks refuse the very same name, and say who gave it.
	if ([text, ...aliases].map(nameKey).includes(nameKey(name))) return;
	throw new AppError(
		status === 'retired' ? 'TAG_NAME_RETIRED' : 'TAG_NAME_TAKEN',
		{ name: quoted(name), tag: quoted(text) },
		[{ field: 'text', tag: presentTag(holder) }]
	).about(status === 'retired' ? { type: 'tag', key: holder.key, field: 'status' } : undefined);
}
