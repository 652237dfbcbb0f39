import { sql, type RawBuilder } from 'kysely';
import type { Mark, Marks } from '$lib/contract/discovery';
import { selectSuccessors } from '$lib/server/library/tags/stored-graph';
import { requireTag } from '$lib/server/library/tags/stored-tags';
import type { Actor } from '$lib/server/platform/actor';
import { selectKeys, type Scope } from '$lib/server/platform/database';

export interface PersonalScope extends Scope {
	actor: Actor;
}

/**
 * Selects each `marked_key` with the `key` that it has been merged into, or itself. Nothing is
 * rewritten by a merge, so undoing one gives the marks back too.
 */
function marksToday({ tenantId, actor }: PersonalScope, mark: Mark): RawBuilder<unknown> {
	const marked = sql`select tag_key from tag_mark
		where tenant_id = ${tenantId} and person_id = ${actor.id} and mark = ${mark}`;
	return sql`(select start_key as marked_key, key from (${selectSuccessors(marked, ['merged'])}) as chain
		join tag using (key) where status in ('active', 'retired')) as marks`;
}

/** Selects the `key` of each tag that carries this mark of the person's. */
export function markedKeys(scope: PersonalScope, mark: Mark): RawBuilder<unknown> {
	return sql`select distinct key from ${marksToday(scope, mark)}`;
}

export async function readMarks(scope: PersonalScope, tagId: string): Promise<Marks> {
	const { key } = await requireTag(scope, tagId);
	const has = async (mark: Mark): Promise<boolean> =>
		(await selectKeys(scope.db, markedKeys(scope, mark))).includes(key);
	return { favourite: await has('favourite'), follow: await has('follow') };
}

export async function setMark(
	scope: PersonalScope,
	tagId: string,
	mark: Mark,
	isOn: boolean
): Promise<Marks> {
	const { db, tenantId, actor } = scope;
	const { key } = await requireTag(scope, tagId);
	const statement = isOn
		? sql`insert into tag_mark (tenant_id, person_id, mark, tag_key)
			values (${tenantId}, ${actor.id}, ${mark}, ${key}) on conflict do nothing`
		: sql`delete from tag_mark
			where tenant_id = ${tenantId} and person_id = ${actor.id} and mark = ${mark} and tag_key in (
				select marked_key from ${marksToday(scope, mark)} where ${key} in (key, marked_key))`;
	await statement.execute(db);
	return readMarks(scope, tagId);
}
