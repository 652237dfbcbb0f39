import { sql } from 'kysely';
import {
	keyArray,
	lookupArray,
	opaqueKeyArray,
	type Database
} from '$lib/server/platform/database';

/** Past this many, tags are taken to have few of the items each. A few may have very many more. */
const FEW = 20;
const MANY = 5_000;

/** Keys grouped under other keys: the items of each tag, or the tags of each item. */
export class KeyGroups {
	readonly #groups = new Map<number, Set<number>>();

	of(key: number): ReadonlySet<number> {
		return this.#groups.get(key) ?? NONE;
	}

	[Symbol.iterator](): Iterator<[number, ReadonlySet<number>]> {
		return this.#groups.entries();
	}

	remove(key: number, member: number): void {
		this.#groups.get(key)?.delete(member);
	}

	add(key: number, members: Iterable<number>): void {
		const group = this.#groups.get(key) ?? new Set();
		this.#groups.set(key, group);
		for (const member of members) group.add(member);
	}
}

const NONE: ReadonlySet<number> = new Set();

/** The items of each tag; with `among`, only those of them. */
export async function itemsOfTags(
	db: Database,
	tagKeys: number[],
	among?: number[]
): Promise<KeyGroups> {
	const groups = new KeyGroups();
	if (tagKeys.length === 0 || among?.length === 0) return groups;
	// A join, because two "= any" conditions on one index would probe it for every pair.
	const narrowed = among ? sql`and item_key in (select unnest(${keyArray(among)}))` : sql``;
	const hasTag = sql`tag_key = any(${keyArray(tagKeys)})`;
	// "is true" keeps the tags from the index, where one of them may have a great many items.
	const isWanted =
		among && among.length <= FEW
			? sql`item_key = any(${lookupArray(among)}) and (tag_key = any(${opaqueKeyArray(tagKeys)})) is true`
			: sql`${hasTag} ${narrowed}`;
	const { rows } = await sql<{ key: number; members: number[] }>`
		select tag_key as key, json_agg(item_key) as members from item__tag
		where ${isWanted} group by tag_key`.execute(db);
	for (const { key, members } of rows) groups.add(key, members);
	return groups;
}

/** The tags of each item, retired ones included. */
export async function tagsOfItems(db: Database, itemKeys: number[]): Promise<KeyGroups> {
	const groups = new KeyGroups();
	if (itemKeys.length === 0) return groups;
	// An item has few tags, so two long lists cost much less than a row for each item.
	const { rows } = await sql<Record<'items' | 'tags', number[] | null>>`
		select json_agg(item_key) as items, json_agg(tag_key) as tags from item__tag
		where item_key = any(${lookupArray(itemKeys)})`.execute(db);
	const [items, tags] = [rows[0]?.items ?? [], rows[0]?.tags ?? []];
	for (let from = 0, to = 0; from < items.length; from = to) {
		while (items[to] === items[from]) to++;
		groups.add(items[from]!, tags.slice(from, to));
	}
	return groups;
}

export interface Links {
	has(tagKey: number, itemKey: number): boolean;
	/** All the tags of the items, if that is how they were read. */
	byItem?: KeyGroups;
}

/** The links between these tags and these items, read from whichever side is quicker. */
export async function linksAmong(
	db: Database,
	tagKeys: number[],
	itemKeys: number[]
): Promise<Links> {
	if (tagKeys.length > FEW || itemKeys.length <= FEW) {
		const byItem = await tagsOfItems(db, itemKeys);
		return { byItem, has: (tagKey, itemKey) => byItem.of(itemKey).has(tagKey) };
	}
	// For thousands of items, all the links of a few tags are read sooner than joined to them.
	const byTag = await itemsOfTags(db, tagKeys, itemKeys.length < MANY ? itemKeys : undefined);
	return { has: (tagKey, itemKey) => byTag.of(tagKey).has(itemKey) };
}
