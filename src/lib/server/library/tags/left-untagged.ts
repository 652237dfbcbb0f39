import { sql } from 'kysely';
import { isSystemName } from '$lib/contract/names';
import type { Plan } from '$lib/server/engine/changes/plan';
import { keyArray } from '$lib/server/platform/database';
import { systemOrRetiredTags, type TagScope } from './stored-tags';

/** How many items lose their last ordinary tag to a checked plan that takes tags off, or retires them. */
export async function countLeftUntagged(scope: TagScope, plan: Plan): Promise<number> {
	const { db, overlay } = scope;
	// A proposal counts them once, for all of its steps.
	if (overlay) return 0;
	const retired = plan.tags.filter(({ after }) => after.status === 'retired').map(({ key }) => key);
	const removals = plan.links.filter(({ effect }) => effect === 'removed');
	if (retired.length + removals.length === 0) return 0;
	const lost = keyArray([...retired, ...removals.map(({ tagKey }) => tagKey)]);
	const additions = plan.links.filter(({ effect }) => effect === 'added');
	const { rows: options } = await sql<{ key: number }>`
		select key from tag where key = any(${keyArray(additions.map(({ tagKey }) => tagKey))}) and is_system`.execute(
		db
	);
	const newOptions = plan.tags.filter(({ after }) => isSystemName(after.text));
	const doesNotCount = new Set([...options, ...newOptions].map(({ key }) => key).concat(retired));
	const gaining = additions.flatMap(({ tagKey, itemKeys }) =>
		doesNotCount.has(tagKey) ? [] : itemKeys
	);
	const { rows } = await sql<{ total: number }>`
		with losing as (
			select item_key from item__tag where tag_key = any(${keyArray(retired)})
			union select unnest(${keyArray(removals.flatMap(({ itemKeys }) => itemKeys))})
			except select unnest(${keyArray(gaining)})
		)
		select count(*) as total from (
			select from losing join item__tag using (item_key)
			where tag_key not in (${systemOrRetiredTags(scope)})
			group by item_key having bool_and(tag_key in (select unnest(${lost})))
		) as bare`.execute(db);
	return rows[0]?.total ?? 0;
}
