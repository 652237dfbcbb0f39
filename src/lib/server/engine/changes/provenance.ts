import { sql, type SelectQueryBuilder } from 'kysely';
import { nameKey } from '$lib/contract/names';
import type { OperationRef } from '$lib/contract/operation-ref';
import { keyArray, type Scope } from '$lib/server/platform/database';
import type { Tables, TagState } from '$lib/server/platform/tables';
import { referTo } from './operation-rows';
import { isRouteStanding, lessRedirected } from './redirects';
import { namesHeld } from './write-rows';

type Origin = Promise<OperationRef | undefined>;

function editsOf(
	{ db }: Scope,
	tagKey: number
): SelectQueryBuilder<Tables, 'tag_change', { seq: number }> {
	return db
		.selectFrom('tag_change')
		.select('seq')
		.where('tag_key', '=', tagKey)
		.orderBy('seq', 'desc');
}

async function operationAt({ db, tenantId }: Scope, change: { seq: number } | undefined): Origin {
	const row =
		change &&
		(await db
			.selectFrom('change_set')
			.innerJoin('operation', 'operation.key', 'operation_key')
			.selectAll('operation')
			.where('change_set.tenant_id', '=', tenantId)
			.where('seq', '=', change.seq)
			.executeTakeFirst());
	return row && referTo(row);
}

/** The last operation to edit the tag or, when one is named, that field of it. */
export async function lastEditOfTag(scope: Scope, tagKey: number, field?: keyof TagState): Origin {
	const change = await editsOf(scope, tagKey)
		.$if(field !== undefined, (edits) =>
			edits.where(sql<boolean>`before -> ${field}::text is distinct from after -> ${field}::text`)
		)
		.limit(1)
		.executeTakeFirst();
	return operationAt(scope, change);
}

/** The last operation to put the tag on an item, preferring one that has not been undone. */
export async function lastUseOfTag(scope: Scope, tagKey: number): Origin {
	const change = await scope.db
		.selectFrom('link_change')
		.innerJoin('change_set', 'change_set.seq', 'link_change.seq')
		.innerJoin('operation', 'operation.key', 'operation_key')
		.select('link_change.seq')
		.where('tag_key', '=', tagKey)
		.where('effect', 'in', ['added', 'confirmed'])
		.orderBy(sql`undone_by is not null`)
		.orderBy('link_change.seq', 'desc')
		.limit(1)
		.executeTakeFirst();
	return operationAt(scope, change);
}

/** The operation by which the tag came to hold the name, or to go by it. */
export async function whoGaveName(scope: Scope, tagKey: number, name: string): Origin {
	const isIt = (held: string): boolean => nameKey(held) === nameKey(name);
	const edits = await editsOf(scope, tagKey).select(['before', 'after']).execute();
	const change = edits.find(
		({ before, after }) =>
			!before || !namesHeld(before).some(isIt) || (isIt(after.text) && !isIt(before.text))
	);
	return operationAt(scope, change);
}

export async function lastChangeOfDecision(scope: Scope, name: string): Origin {
	const change = await scope.db
		.selectFrom('decision_change')
		.innerJoin('change_set', 'change_set.seq', 'decision_change.seq')
		.select('change_set.seq')
		.where('tenant_id', '=', scope.tenantId)
		.where('name', '=', name)
		.orderBy('change_set.seq', 'desc')
		.limit(1)
		.executeTakeFirst();
	return operationAt(scope, change);
}

/** The last operation to give any of these tags its parent. */
export async function lastMoveAmong(scope: Scope, tagKeys: number[]): Origin {
	const moves = await Promise.all(tagKeys.map((key) => lastEditOfTag(scope, key, 'parent_key')));
	return moves
		.flatMap((move) => move ?? [])
		.sort((one, other) => other.created_at.localeCompare(one.created_at))[0];
}

/** Of an item's tags, those that were put on it in place of another or by a rule, and not asked for since. */
export interface StandIns {
	tagKeys: number[];
	/** The merged or retired tags that the item was to have, for which some of those stand in. */
	askedFor: number[];
}

export async function standInsAmong(
	{ db }: Scope,
	itemKey: number,
	tagKeys: number[]
): Promise<StandIns> {
	if (tagKeys.length === 0) return { tagKeys, askedFor: [] };
	const item = keyArray([itemKey]);
	const standing = sql`join change_set using (seq) join operation as root on root.key = change_set.root_key
		where not root.is_reverted and seq >= root.stands_from and item_keys @> ${item}`;
	// A tag stands in for another if every intent for it, since it was last added or removed, says so.
	const { rows } = await sql<StandIns>`
		with step as (
			select seq, from_key, to_key from redirect ${standing} and from_key <> to_key and ${isRouteStanding()}
		), intent as (
			select tag_key, seq, effect <> 'confirmed' as is_change, case when effect <> 'removed' then is_by_rules or exists (
				select from replacement where seq = link_change.seq and to_key = tag_key and item_keys @> ${item}
			) end as is_stand_in
			from link_change ${standing} and effect <> 'relabelled' and cardinality(${lessRedirected(item)}) > 0
			union all
			select to_key, seq, false, not exists (
				select from link_claim where seq = step.seq and tag_key = to_key and is_given and item_keys @> ${item})
			from step
		)
		select array(
			select tag_key from intent where tag_key = any(${keyArray(tagKeys)})
				and seq >= all(select seq from intent as change where tag_key = intent.tag_key and is_change)
			group by tag_key having bool_and(is_stand_in)
		) as "tagKeys", array(
			select distinct from_key from step where (seq, from_key) not in (select seq, to_key from step)
		) as "askedFor"`.execute(db);
	return rows[0] as StandIns;
}
