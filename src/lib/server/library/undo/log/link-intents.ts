import { sql, type RawBuilder } from 'kysely';
import type { Replacement } from '$lib/server/engine/changes/plan';
import { isRouteStanding, lessRedirected } from '$lib/server/engine/changes/redirects';
import { isAnyKey, keyArray, selectJson, type Scope } from '$lib/server/platform/database';
import {
	FEW_KEYS,
	isOtherStanding,
	itemsWithin,
	LOGGED,
	rangeOf,
	overlapsItemRange,
	type Range,
	type UndoTarget
} from './standing';

const FEW_TAGS = 100;

/**
 * An operation's intent that some items have a tag, or lack it. The latest standing intent decides a
 * link.
 */
export interface LinkIntent {
	seq: number;
	rootKey: number;
	tagKey: number;
	isGiven: boolean;
	/** False if the operation found the links as it wanted them. */
	isChange: boolean;
	/**
	 * 'redirect' is a merged or retired tag that was asked for, or a step on its way to an active one.
	 * 'delayed' is a claim that a lock or a limit forced on an undo. 'rule' is a link that a rule changed.
	 */
	source: 'link' | 'rule' | 'redirect' | 'claim' | 'delayed';
	/** Whether its operation can never be undone. */
	isPermanent: boolean;
	itemKeys: number[];
}

type Placed = Pick<LinkIntent, 'seq' | 'source' | 'isGiven'>;

export function byOrder(first: Placed, second: Placed): number {
	// A link that an undo passed along several merges was given by one, and then taken by the next.
	const rank = ({ source, isGiven }: Placed): number => (source === 'link' ? 0 : isGiven ? 1 : 2);
	return first.seq - second.seq || rank(first) - rank(second);
}

/** Conditions for `link_claim` and `redirect`, where they differ from that for `link_change`. */
interface OtherConditions {
	ofClaims?: RawBuilder<unknown>;
	ofRedirects?: RawBuilder<unknown>;
}

/** Oldest first. `ofLinks` chooses among the rows of `link_change`. */
export async function intentsWhere(
	{ db, tenantId }: Scope,
	range: Range,
	ofLinks: RawBuilder<unknown>,
	{
		ofClaims = ofLinks,
		ofRedirects = sql`${ofLinks} and ${isRouteStanding()}`
	}: OtherConditions = {}
): Promise<LinkIntent[]> {
	const [first, last] = range;
	const shared = sql`seq, root.key as "rootKey", root.undo_role is null as "isPermanent"`;
	const items = sql`case when first_item >= ${first} and last_item <= ${last} then item_keys else ${itemsWithin(range)} end`;
	// One row for many tags, because an import has thousands of intents that differ in nothing else.
	const groups = await selectJson<
		Omit<LinkIntent, 'tagKey' | 'itemKeys'> & { tags: number[]; items: number[][] }
	>(
		db,
		sql`select ${shared}, effect <> 'removed' as "isGiven", effect <> 'confirmed' as "isChange",
				case when is_by_rules then 'rule' else 'link' end as source,
				json_agg(tag_key) as tags,
				json_agg(${lessRedirected(items)}) as items
			from ${LOGGED} join link_change using (seq)
			where change_set.tenant_id = ${tenantId} and ${overlapsItemRange(range)} and ${ofLinks}
				and effect in ('added', 'confirmed', 'removed')
			group by seq, root.key, is_by_rules, effect
			union all
			select ${shared}, is_given, is_given, 'redirect', json_build_array(tag_key), json_build_array(${itemsWithin(range)})
			from ${LOGGED} join redirect using (seq),
				lateral (select to_key, true union all select from_key, false where not keeps_from) as step (tag_key, is_given)
			where change_set.tenant_id = ${tenantId} and ${overlapsItemRange(range)} and ${ofRedirects}
			union all
			select ${shared}, is_given, is_asked_for,
				case when is_asked_for then 'redirect' when delayed_key is null then 'claim' else 'delayed' end,
				json_build_array(tag_key), json_build_array(${itemsWithin(range)})
			from link_claim join operation as root on root.key = link_claim.root_key,
				lateral (select is_given and exists (select from redirect where seq = link_claim.seq)) as claim (is_asked_for)
			where ${ofClaims}
				and (delayed_key is null or seq >= (select stands_from from operation where key = delayed_key))`
	);
	return groups
		.sort(byOrder)
		.flatMap(({ seq, rootKey, isGiven, isChange, source, isPermanent, tags, items }) =>
			tags
				.map((tagKey, at) => ({
					seq,
					rootKey,
					tagKey,
					isGiven,
					isChange,
					source,
					isPermanent,
					itemKeys: items[at] as number[]
				}))
				.filter(({ itemKeys }) => itemKeys.length > 0)
		);
}

/** The intents of the other standing operations for these tags, on at least these items. */
export async function otherIntents(
	scope: Scope,
	target: UndoTarget,
	tagKeys: number[],
	itemKeys: number[]
): Promise<LinkIntent[]> {
	if (tagKeys.length === 0 || itemKeys.length === 0) return [];
	const narrowed =
		itemKeys.length <= FEW_KEYS ? sql`and item_keys && ${keyArray(itemKeys)}` : sql``;
	// As a join, many tags might each be looked for in each of many change sets.
	const isOnTags =
		tagKeys.length <= FEW_TAGS
			? sql`tag_key in (select unnest(${keyArray(tagKeys)}))`
			: sql`(${isAnyKey('tag_key', tagKeys)}) is true`;
	const isChosen = sql`${isOtherStanding(target)} and ${isOnTags} ${narrowed}`;
	return intentsWhere(scope, rangeOf(itemKeys), isChosen, {
		ofRedirects: sql`${isChosen} and not via && ${keyArray(target.keys)} and ${isRouteStanding()}`
	});
}

/** By item, the last intent for one tag. */
export function lastIntents(intents: LinkIntent[], tagKey: number): Map<number, LinkIntent> {
	const last = new Map<number, LinkIntent>();
	for (const intent of intents) {
		if (intent.tagKey === tagKey) for (const item of intent.itemKeys) last.set(item, intent);
	}
	return last;
}

export function replacementsWhere(
	{ db }: Scope,
	range: Range,
	isWanted: RawBuilder<unknown>
): Promise<(Replacement & { seq: number })[]> {
	return selectJson(
		db,
		sql`select seq, from_key as "fromKey", to_key as "toKey", ${itemsWithin(range)} as "itemKeys"
			from ${LOGGED} join replacement using (seq) where ${isWanted}`
	);
}
