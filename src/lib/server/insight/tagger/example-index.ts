import { setImmediate as breathe } from 'node:timers/promises';
import { sql, type RawBuilder } from 'kysely';
import { itemsTouchedSince } from '$lib/server/engine/changes/change-log';
import { DerivedCache, type Derived } from '$lib/server/engine/changes/derived-cache';
import type { NameIndex } from '$lib/server/insight/suggestions/name-index';
import type { IndexedTag, NameTable } from '$lib/server/insight/suggestions/name-table';
import { isAnyKey, selectJson, selectKeys, type Scope } from '$lib/server/platform/database';
import { Examples, MOST_EXAMPLES, type Example } from './examples';
import { Phrases } from './phrases';
import { DESCRIPTION_READ, termsOf, wordingOf } from './terms';

const MOST_TAGS_EACH = 50;
const ITEMS_AT_ONCE = 1000;
/** Other requests get their turn after so many items. */
const ITEMS_IN_A_TURN = 100;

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

/** What a library's tagged items say about its tags, in memory. */
export class ExampleIndex extends DerivedCache<Index> {
	constructor(nameIndex: NameIndex) {
		super((scope, earlier) => readExamples(scope, nameIndex, earlier));
	}
}

async function readExamples(
	scope: Scope,
	nameIndex: NameIndex,
	earlier?: Derived<Index>
): Promise<Index> {
	const touched = earlier && (await itemsTouchedSince(scope, earlier.seq, MOST_EXAMPLES));
	const examples = earlier && touched ? earlier.value.examples : new Examples();
	for (let keys = touched ?? []; keys.length > 0; keys = keys.slice(0, -ITEMS_AT_ONCE))
		await learn(
			scope,
			examples,
			keys.slice(-ITEMS_AT_ONCE).filter((key) => key >= examples.floor)
		);
	while (!examples.isFull && examples.floor > 0) {
		const older = await newestTagged(scope, examples.floor);
		await learn(scope, examples, older);
		if (older.length < ITEMS_AT_ONCE && !examples.isFull) examples.floor = 0;
	}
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

function newestTagged(scope: Scope, below: number): Promise<number[]> {
	return selectKeys(
		scope.db,
		sql`select key from item
			where tenant_id = ${scope.tenantId} and key < ${below} and not is_deleted
				and exists (${linksOfItem(scope)} offset 0)
			order by key desc limit ${ITEMS_AT_ONCE}`
	);
}

async function learn(scope: Scope, examples: Examples, keys: number[]): Promise<void> {
	if (keys.length === 0) return;
	const items = await selectJson<{
		key: number;
		title: string;
		description: string | null;
		tags: number[];
	}>(
		scope.db,
		sql`select key, title, left(description, ${DESCRIPTION_READ.characters}) as description,
				array(${linksOfItem(scope)} order by tag_key limit ${MOST_TAGS_EACH}) as tags
			from item where ${isAnyKey('key', keys)} and not is_deleted`
	);
	const found: Example[] = [];
	for (const { key, title, description, tags } of items) {
		if (tags.length === 0) continue;
		const { terms, pairsFrom } = termsOf(wordingOf(title, description));
		if (found.push({ key, tags, terms, pairsFrom }) % ITEMS_IN_A_TURN === 0) await breathe();
	}
	examples.replace(keys, found);
}
