import { setImmediate as breathe } from 'node:timers/promises';
import { sql, type RawBuilder } from 'kysely';
import type { Policy } from '$lib/contract/policy';
import { shortened } from '$lib/contract/wording';
import { itemsTouchedSince } from '$lib/server/engine/changes/change-log';
import { DerivedCache, type Derived } from '$lib/server/engine/changes/derived-cache';
import { readGroups, type GroupSet } from '$lib/server/insight/groups/group-set';
import type { NameIndex } from '$lib/server/insight/suggestions/name-index';
import type { IndexedTag, NameTable } from '$lib/server/insight/suggestions/name-table';
import { readPolicy } from '$lib/server/library/policy/policy';
import { isAnyKey, selectJson, type Scope } from '$lib/server/platform/database';
import { prefetch } from '$lib/server/platform/prefetch';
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
	/** These two limit what may be suggested. Kept here, they cost an answer no query. */
	policy: Policy;
	groups: GroupSet;
}

interface TaggedItem {
	key: number;
	title: string;
	description: string | null;
	tags: number[];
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
	for (let keys = touched ?? []; keys.length > 0; keys = keys.slice(0, -ITEMS_AT_ONCE)) {
		const some = keys.slice(-ITEMS_AT_ONCE).filter((key) => key >= examples.floor);
		if (some.length > 0)
			await learn(examples, some, await readTagged(scope, isAnyKey('key', some)));
	}
	if (!examples.isFull && examples.floor > 0) {
		const batches = taggedBelow(scope, examples.floor);
		// After an edit one batch is usually enough, so reading ahead would be wasted.
		for await (const items of touched ? batches : prefetch(batches)) {
			await learn(
				examples,
				items.map(({ key }) => key),
				items
			);
			if (examples.isFull) break;
		}
		if (!examples.isFull) examples.floor = 0;
	}
	const [names, policy, groups] = await Promise.all([
		nameIndex.current(scope),
		readPolicy(scope),
		readGroups(scope)
	]);
	const phrases = earlier?.value.phrases ?? new Phrases();
	if (names !== earlier?.value.names) await phrases.learn(names.byKey);
	return { examples, phrases, names, policy, groups, tags: names.byKey };
}

/** The newest batch of those that are wanted. Retired tags stay in, so that retiring or restoring one changes no example. */
function readTagged({ db, tenantId }: Scope, isWanted: RawBuilder<boolean>): Promise<TaggedItem[]> {
	const links = sql`select tag_key from item__tag where item_key = item.key
		and tag_key <> all(array(select key from tag where tenant_id = ${tenantId} and is_system))`;
	return selectJson(
		db,
		sql`select key, title, left(description, ${DESCRIPTION_READ.characters}) as description,
				array(${links} order by tag_key limit ${MOST_TAGS_EACH}) as tags
			from item where ${isWanted} and not is_deleted and exists (${links} offset 0)
			order by key desc limit ${ITEMS_AT_ONCE}`
	);
}

async function* taggedBelow(scope: Scope, below: number): AsyncGenerator<TaggedItem[]> {
	for (;;) {
		const items = await readTagged(scope, sql`tenant_id = ${scope.tenantId} and key < ${below}`);
		yield items;
		if (items.length < ITEMS_AT_ONCE) return;
		below = Math.min(...items.map(({ key }) => key));
	}
}

async function learn(examples: Examples, keys: number[], items: TaggedItem[]): Promise<void> {
	const found: Example[] = [];
	for (const { key, title, description, tags } of items) {
		const { words, pairs } = termsOf(wordingOf(title, description));
		found.push({ key, tags, words, pairs, title: shortened(title) });
		if (found.length % ITEMS_IN_A_TURN === 0) await breathe();
	}
	examples.replace(keys, found);
}
