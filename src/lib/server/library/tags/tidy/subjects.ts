import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { preparedIfFew } from '$lib/server/platform/prepared';

/** A name that is being tidied, as the steps so far have left it. */
export interface Subject {
	text: string;
	/** The items that have it, or that arrive with it. */
	uses: number;
	/** Its tag. An arriving name has none. */
	key?: number;
}

export type Rewrite = (name: string) => string;

export interface Holder {
	key: number;
	text: string;
	/** None for a retired tag. */
	uses: number;
	isActive: boolean;
}

/** The tags that have these names or aliases, by the name's key. Each is one probe of an index. */
export async function holdersOf(
	{ db, tenantId }: Scope,
	names: string[]
): Promise<Map<string, Holder>> {
	if (names.length === 0) return new Map();
	const keys = [...new Set(names.map(nameKey))];
	const held = await selectJson<Holder & { name: string }>(
		db,
		sql`select name, holder.* from json_array_elements_text(${JSON.stringify(keys)}) as name,
			lateral (select tag.key, tag.text, status = 'active' as "isActive",
					case when status = 'active' then usage_count else 0 end as uses
				from tag_name join tag on tag.key = tag_key
				where tag_name.tenant_id = ${tenantId} and tag_name.name_key = name
				limit 1) as holder
			${preparedIfFew(keys)}`
	);
	return new Map(held.map((holder) => [holder.name, holder]));
}
