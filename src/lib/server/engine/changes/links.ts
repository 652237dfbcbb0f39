import { sql } from 'kysely';
import { keyArray, type Database } from '$lib/server/platform/database';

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
export function itemsOfTags(db: Database, tagKeys: number[], among?: number[]): Promise<KeyGroups> {
	return groupLinks(db, ['tag_key', tagKeys], ['item_key', among]);
}

/** The tags of each item, retired ones included. */
export function tagsOfItems(db: Database, itemKeys: number[]): Promise<KeyGroups> {
	return groupLinks(db, ['item_key', itemKeys], ['tag_key', undefined]);
}

/** Past this many, tags are taken to have few of the items each. A few may have very many more. */
const FEW = 20;
const MANY = 5_000;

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

async function groupLinks(
	db: Database,
	[groupColumn, keys]: [string, number[]],
	[memberColumn, among]: [string, number[] | undefined]
): Promise<KeyGroups> {
	const groups = new KeyGroups();
	if (keys.length === 0 || among?.length === 0) return groups;
	const [group, member] = [sql.ref(groupColumn), sql.ref(memberColumn)];
	// A join, because two "= any" conditions on one index would probe it for every pair.
	const narrowed = among ? sql`and ${member} in (select unnest(${keyArray(among)}))` : sql``;
	const { rows } = await sql<{ key: number; members: number[] }>`
		select ${group} as key, json_agg(${member}) as members from item__tag
		where ${group} = any(${keyArray(keys)}) ${narrowed} group by ${group}`.execute(db);
	for (const { key, members } of rows) groups.add(key, members);
	return groups;
}
