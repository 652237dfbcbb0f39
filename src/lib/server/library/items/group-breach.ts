import { sql, type RawBuilder } from 'kysely';
import { breachesOf, type Breach, type ItemFilter } from '$lib/contract/item-filter';
import { nameKey } from '$lib/contract/names';
import { groupOf } from '$lib/server/library/tags/group-flags';
import { membersOf } from '$lib/server/library/tags/groups';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { keyArray, type Scope } from '$lib/server/platform/database';
import { invalidField } from '$lib/server/platform/errors';

/** The items that break a group in any of these ways. With no way, there is no such item. */
export interface GroupBreach {
	heading: number;
	members: number[];
	ways: Breach[];
}

export async function readBreach(
	scope: Scope,
	{ breaks_group: name, breach }: ItemFilter
): Promise<GroupBreach | undefined> {
	if (breach && !name) throw invalidField('breaks_group', 'Name the group that the items break.');
	if (!name) return undefined;
	const tag = (await resolveNames(scope, [name])).get(nameKey(name));
	if (tag?.state.status !== 'active') return { heading: 0, members: [], ways: [] };
	return {
		heading: tag.key,
		members: await membersOf(scope, tag.key),
		ways: breach ? [breach] : breachesOf(groupOf(tag.state.group_flags))
	};
}

/** A condition on the `item` table. */
export function breaksGroup({ heading, members, ways }: GroupBreach): RawBuilder<boolean> {
	const holders = (tags: number[]): RawBuilder<unknown> =>
		sql`select item_key from item__tag where tag_key = any(${keyArray(tags)})`;
	const conditions: Record<Breach, RawBuilder<unknown>> = {
		heading: sql`item.key in (${holders([heading])})`,
		none: sql`not exists (${holders(members)} and item_key = item.key)`,
		several: sql`item.key in (${holders(members)} group by item_key having count(*) > 1)`
	};
	return sql`(${sql.join([...ways.map((way) => conditions[way]), sql`false`], sql` or `)})`;
}
