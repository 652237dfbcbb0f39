import { sql } from 'kysely';
import { ITEM_FIELDS } from '$lib/contract/item';
import { copyInto } from '$lib/server/platform/copy';
import { selectKeys, type Database, type Scope } from '$lib/server/platform/database';
import type { ItemState, TagState } from '$lib/server/platform/tables';
import type { Claim, LinkChange, Plan } from './plan';
import type { Edit } from './states';

/** What one plan touched, as the log recorded it. */
export interface ChangeSet {
	seq: number;
	tagKeys: number[];
	items: { key: number; isNew: boolean }[];
	links: LinkChange[];
}

export function logTags(db: Database, seq: number, edits: Edit<TagState>[]): Promise<void> {
	return copyInto(db, 'tag_change', edits, {
		seq: () => seq,
		tag_key: ({ key }) => key,
		before: ({ before }) => before,
		after: ({ after }) => after
	});
}

export function logItems(db: Database, seq: number, edits: Edit<ItemState>[]): Promise<void> {
	return copyInto(db, 'item_change', edits, {
		seq: () => seq,
		item_key: ({ key }) => key,
		before: ({ before, after }) => before && inBrief(before, after),
		after: ({ before, after }) => inBrief(after, before)
	});
}

/**
 * One side of an item's edit, less the fields that are null on both. Items are most of a large
 * operation's log, and PostgreSQL pays for each key that it parses.
 */
function inBrief(state: ItemState, other: ItemState | null): object {
	const { type, ref, is_deleted } = state;
	const brief: Record<string, unknown> = { type, ref, is_deleted };
	for (const field of ITEM_FIELDS)
		if ((state[field] ?? other?.[field] ?? null) !== null) brief[field] = state[field];
	return brief;
}

/** Logs each change with the usage count that it left. */
export function logLinks(
	db: Database,
	seq: number,
	changes: LinkChange[],
	counts: ReadonlyMap<number, number>
): Promise<void> {
	return copyInto(db, 'link_change', changes, {
		seq: () => seq,
		tag_key: ({ tagKey }) => tagKey,
		effect: ({ effect }) => effect,
		item_keys: ({ itemKeys }) => itemKeys,
		usage_after: ({ tagKey }) => counts.get(tagKey) ?? null
	});
}

/** Logs what a plan meant and what it left alone, beside what it changed. */
export async function logIntents(
	db: Database,
	{ seq, root_key }: { seq: number; root_key: number | null },
	plan: Plan,
	storedKey: (key: number) => number
): Promise<void> {
	const stored = (keys: Iterable<number>): number[] => [...keys].map(storedKey);
	await copyInto(db, 'replacement', plan.replacements, {
		seq: () => seq,
		from_key: ({ fromKey }) => fromKey,
		to_key: ({ toKey }) => storedKey(toKey),
		item_keys: ({ itemKeys }) => itemKeys
	});
	await copyInto(db, 'split', plan.splits, {
		seq: () => seq,
		tag_key: ({ tagKey }) => tagKey,
		part_keys: ({ partKeys }) => stored(partKeys)
	});
	await copyInto(db, 'redirect', plan.redirectSteps, {
		seq: () => seq,
		from_key: ({ fromKey }) => fromKey,
		to_key: ({ toKey }) => toKey,
		via: ({ via }) => via,
		keeps_from: ({ keepsFrom }) => keepsFrom,
		item_keys: ({ itemKeys }) => stored(itemKeys)
	});
	await copyInto(db, 'rule_link', plan.ruleLinks, {
		seq: () => seq,
		rule_id: ({ rule }) => rule.id,
		rule_text: ({ rule }) => rule.text,
		tag_key: ({ tagKey }) => storedKey(tagKey),
		effect: ({ effect }) => effect,
		item_keys: ({ itemKeys }) => stored(itemKeys)
	});
	// The tag that was asked for is the operation's real intent, whatever stands in for it today.
	const askedFor: (Claim & { itemKeys: number[] })[] = [...plan.redirects.values()]
		.filter(({ itemKeys }) => itemKeys.length > 0)
		.map(({ fromKey, itemKeys }) => ({ tagKey: fromKey, isGiven: true, itemKeys }));
	await copyInto(db, 'link_claim', [...plan.claims.values(), ...askedFor], {
		seq: () => seq,
		root_key: ({ rootKey }) => rootKey ?? root_key,
		tag_key: ({ tagKey }) => storedKey(tagKey),
		is_given: ({ isGiven }) => isGiven,
		item_keys: ({ itemKeys }) => stored(itemKeys),
		delayed_key: ({ delayedKey }) => delayedKey ?? null
	});
	await copyInto(db, 'confirmation', [...plan.confirmations.values()], {
		seq: () => seq,
		root_key: ({ rootKey }) => rootKey ?? root_key,
		subject: ({ subject }) => subject,
		fields: ({ fields }) => fields,
		// In order, so that the first and the last bound the rest.
		keys: ({ keys }) => keys.toSorted((first, second) => first - second)
	});
	for (const [subject, skips] of [
		['item', plan.skipped],
		['tag', plan.skippedTags]
	] as const) {
		await copyInto<[string, Set<number>]>(db, `${subject}_skip`, [...skips], {
			seq: () => seq,
			reason: ([reason]) => reason,
			[`${subject}_keys`]: ([, keys]) => stored(keys)
		});
	}
}

/** An operation's change sets, newest first. */
export async function changeSetsOf(db: Database, operationKey: number): Promise<number[]> {
	const sets = await db
		.selectFrom('change_set')
		.select('seq')
		.where('operation_key', '=', operationKey)
		.orderBy('seq', 'desc')
		.execute();
	return sets.map(({ seq }) => seq);
}

export async function readChangeSet(db: Database, seq: number): Promise<ChangeSet> {
	const tagKeys = await selectKeys(
		db,
		sql`select tag_key as key from tag_change where seq = ${seq}`
	);
	const items = await db
		.selectFrom('item_change')
		.select([
			'item_key as key',
			sql<boolean>`coalesce((before -> 'is_deleted')::boolean, true)`.as('isNew')
		])
		.where('seq', '=', seq)
		.execute();
	const links = await db
		.selectFrom('link_change')
		// The driver parses JSON several times faster than an array.
		.select(['tag_key as tagKey', 'effect', sql<number[]>`to_json(item_keys)`.as('itemKeys')])
		.where('seq', '=', seq)
		.execute();
	return { seq, tagKeys, items, links };
}

/** In order, the items whose fields or links have changed, or nothing if the changes number `most` or more. */
export async function itemsTouchedSince(
	{ db, tenantId }: Scope,
	seq: number,
	most: number
): Promise<number[] | undefined> {
	const isSince = sql`seq = any(array(select seq from change_set where tenant_id = ${tenantId} and seq > ${seq}))`;
	const keys = await selectKeys(
		db,
		sql`select item_key as key from item_change where ${isSince}
			union all
			select unnest(item_keys) from link_change where ${isSince} and effect in ('added', 'removed')
			limit ${most}`
	);
	return keys.length < most ? [...new Set(keys)] : undefined;
}
