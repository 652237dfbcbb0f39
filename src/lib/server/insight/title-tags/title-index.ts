import { sql, type RawBuilder } from 'kysely';
import { itemsTouchedSince } from '$lib/server/engine/changes/change-log';
import { DerivedCache, type Derived } from '$lib/server/engine/changes/derived-cache';
import type { NameIndex } from '$lib/server/insight/suggestions/name-index';
import type { IndexedTag, NameTable } from '$lib/server/insight/suggestions/name-table';
import { isAnyKey, selectJson, selectKeys, type Scope } from '$lib/server/platform/database';
import { Examples } from './examples';
import { Phrases } from './phrases';

/** A larger library is learned from its newest tagged items, which bounds the memory. */
const MOST_EXAMPLES = 100_000;
/** Each edit uses up a row. Beyond this many, the examples are read afresh. */
const MOST_ROWS = 200_000;
const MOST_TAGS_EACH = 50;
/** Other requests get their turn between reads. */
const ITEMS_AT_ONCE = 1000;

export interface Learned {
	examples: Examples;
	phrases: Phrases;
	/** The active tags. */
	tags: ReadonlyMap<number, IndexedTag>;
}

interface Index extends Learned {
	/** What `phrases` was learned from. */
	names: NameTable;
}

/** What a library's titles say about its tags, in memory. */
export class TitleIndex extends DerivedCache<Index> {
	constructor(nameIndex: NameIndex) {
		super((scope, earlier) => readTitles(scope, nameIndex, earlier));
	}
}

async function readTitles(
	scope: Scope,
	nameIndex: NameIndex,
	earlier?: Derived<Index>
): Promise<Index> {
	const touched =
		earlier &&
		(await itemsTouchedSince(scope, earlier.seq, MOST_ROWS - earlier.value.examples.rowsUsed));
	const examples = earlier && touched ? earlier.value.examples : new Examples();
	await learn(scope, examples, touched ?? (await newestTagged(scope)));
	const names = await nameIndex.current(scope);
	const phrases = earlier?.value.phrases ?? new Phrases();
	if (names !== earlier?.value.names) await phrases.learn(names.byKey);
	return { examples, phrases, names, tags: names.byKey };
}

/** Retired tags stay in, so that retiring or restoring one changes no example. */
function linksOfItem({ tenantId }: Scope): RawBuilder<unknown> {
	return sql`select tag_key from item__tag where item_key = item.key
		and tag_key <> all(array(select key from tag where tenant_id = ${tenantId} and is_system))`;
}

function newestTagged(scope: Scope): Promise<number[]> {
	return selectKeys(
		scope.db,
		sql`select key from item
			where tenant_id = ${scope.tenantId} and not is_deleted and exists (${linksOfItem(scope)})
			order by key desc limit ${MOST_EXAMPLES}`
	);
}

async function learn(scope: Scope, examples: Examples, oldestFirst: number[]): Promise<void> {
	for (let start = 0; start < oldestFirst.length; start += ITEMS_AT_ONCE) {
		const keys = oldestFirst.slice(start, start + ITEMS_AT_ONCE);
		const items = await selectJson<{
			key: number;
			title: string;
			is_deleted: boolean;
			tags: number[];
		}>(
			scope.db,
			sql`select key, title, is_deleted,
					array(${linksOfItem(scope)} order by tag_key limit ${MOST_TAGS_EACH}) as tags
				from item where ${isAnyKey('key', keys)} order by key`
		);
		for (const { key, title, is_deleted, tags } of items) {
			if (is_deleted || tags.length === 0) examples.remove(key);
			else examples.add(key, title, tags);
		}
	}
}
