import { sql } from 'kysely';
import { visibleKey } from '$lib/contract/text-keys';
import { DerivedCache, type Derived } from '$lib/server/engine/changes/derived-cache';
import { selectTuples, type Scope } from '$lib/server/platform/database';
import { NameTable, type IndexedTag } from './name-table';
import { letterMask } from './typos';

type NameRow = [number, string, string[], string, string, number, boolean];

/** The active tags' names, in memory, for suggestions. */
export class NameIndex extends DerivedCache<NameTable> {
	constructor() {
		super(readNames);
	}
}

async function readNames(
	{ db, tenantId }: Scope,
	earlier?: Derived<NameTable>
): Promise<NameTable> {
	const isChanged = sql`key in (
		select tag_key from tag_change where seq > ${earlier?.seq}
		union select tag_key from link_change where seq > ${earlier?.seq})`;
	const rows = await selectTuples<NameRow>(
		db,
		['key', 'text', 'aliases', 'search_text', 'status', 'usage_count', 'is_system'],
		sql`from tag where tenant_id = ${tenantId} and ${earlier ? isChanged : sql`true`}`
	);
	let table = earlier?.value;
	const tags = table?.byKey ?? new Map<number, IndexedTag>();
	const onceRetired = table?.onceRetired ?? new Set<string>();
	for (const [key, text, aliases, search_text, status, usage_count, is_system] of rows) {
		const names = search_text.split('\n').map((search, at) => ({
			text: aliases[at - 1] ?? text,
			search,
			letters: letterMask(search)
		}));
		const tag = {
			key,
			usageCount: usage_count,
			isSystem: is_system,
			searchText: search_text,
			names
		};
		const known = tags.get(key);
		// Most changes move only a count, which leaves the table as it is laid out.
		if (status === 'active' && known?.searchText === search_text) {
			Object.assign(known, tag);
			continue;
		}
		if (status === 'active') tags.set(key, tag);
		else tags.delete(key);
		if (status === 'retired')
			for (const name of [text, ...aliases]) onceRetired.add(visibleKey(name));
		table = undefined;
	}
	return table ?? new NameTable(tags, onceRetired);
}
