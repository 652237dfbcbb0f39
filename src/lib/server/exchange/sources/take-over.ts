import { sql } from 'kysely';
import { toStorable } from '$lib/contract/fields';
import { selectJson, selectValue, type Scope } from '$lib/server/platform/database';

const SAMPLE_SIZE = 200;

/**
 * The type of the items that a removed source left here, if a new source's first items are among them.
 * Under any other type, it would bring each of them in a second time.
 */
export async function typeLeftBehind(
	{ db, tenantId }: Scope,
	firstItems: { ref: string; title?: string | null }[]
): Promise<string | undefined> {
	const sample = firstItems.slice(0, SAMPLE_SIZE).filter(({ title }) => title);
	const wanted = JSON.stringify(
		sample.map(({ ref, title }) => ({
			ref: toStorable(ref),
			title: toStorable(title?.trim() ?? '')
		}))
	);
	const [best] = await selectJson<{ type: string }>(
		db,
		sql`select type from json_to_recordset(${wanted}) as wanted (ref text, title text)
			join item using (ref) left join source_item on item_key = key
			where tenant_id = ${tenantId} and not is_deleted and wanted.title in (item.title, source_item.title)
				and coalesce(source_key, 0) = 0 and ${WAS_PULLED}
				and not exists (select from source where source.tenant_id = ${tenantId} and item_type = type)
			group by type having count(*) * 2 >= ${sample.length} order by count(*) desc limit 1`
	);
	return best?.type;
}

const WAS_PULLED = sql`exists (select from item_change join change_set using (seq)
	join operation on operation.key = change_set.root_key where item_key = item.key and origin = 'pull')`;

/** How many items of this type are here, and belong to no source. */
export function countLeftBehind({ db, tenantId }: Scope, type: string): Promise<number> {
	return selectValue(
		db,
		sql`(select count(*)::int from item where tenant_id = ${tenantId} and type = ${type} and not is_deleted
			and not exists (select from source_item where item_key = key and source_key <> 0))`
	);
}
