import { sql } from 'kysely';
import { copyInto } from '$lib/server/platform/copy';
import { keyArray, opaqueKeyArray, type Database } from '$lib/server/platform/database';
import type { LinkEffect } from '$lib/server/platform/tables';
import type { LinkChange } from './plan';

/** Large enough to cost nothing extra, small enough for progress to move and a cancel to be seen. */
const LINKS_PER_STATEMENT = 25_000;

/** Is told what share of the work is done, and may throw to stop it. */
export type Checkpoint = (shareDone: number) => Promise<void>;

export async function writeLinks(
	db: Database,
	changes: LinkChange[],
	checkpoint: Checkpoint
): Promise<void> {
	const statements = [...chunks(changes, 'removed'), ...chunks(changes, 'added')];
	for (const [done, chunk] of statements.entries()) {
		await checkpoint(done / statements.length);
		await (chunk.effect === 'added' ? addLinks(db, chunk) : removeLinks(db, chunk));
	}
}

/** A link that is there already breaks the primary key. */
function addLinks(db: Database, { itemKeys, tagKeys }: Chunk): Promise<void> {
	return copyInto(db, 'item__tag', [...itemKeys.keys()], {
		item_key: (at) => itemKeys[at]!,
		tag_key: (at) => tagKeys[at]!
	});
}

async function removeLinks(db: Database, { itemKeys, tagKeys }: Chunk): Promise<void> {
	const [items, tags] = [[...new Set(itemKeys)], [...new Set(tagKeys)]];
	// One walk along an index costs less than a probe for each link.
	const isAmong =
		tags.length === 1
			? sql`tag_key = ${tags[0]} and item_key = any(${opaqueKeyArray(items)})`
			: sql`item_key = any(${opaqueKeyArray(items)})
				and ((item_key, tag_key) in (select * from unnest(${keyArray(itemKeys)}, ${keyArray(tagKeys)}))) is true`;
	const { numAffectedRows } = await sql`delete from item__tag where ${isAmong}`.execute(db);
	// Counts and the log come from the plan, so a plan that is wrong must not commit.
	if (Number(numAffectedRows) !== itemKeys.length) {
		throw new Error(`${itemKeys.length} links were to be removed, but ${numAffectedRows} were`);
	}
}

interface Chunk {
	effect: LinkEffect;
	itemKeys: number[];
	tagKeys: number[];
}

function* chunks(changes: LinkChange[], effect: LinkEffect): Generator<Chunk> {
	let chunk: Chunk = { effect, itemKeys: [], tagKeys: [] };
	for (const { tagKey, itemKeys } of changes.filter((change) => change.effect === effect)) {
		for (const itemKey of itemKeys) {
			chunk.tagKeys.push(tagKey);
			if (chunk.itemKeys.push(itemKey) < LINKS_PER_STATEMENT) continue;
			yield chunk;
			chunk = { effect, itemKeys: [], tagKeys: [] };
		}
	}
	if (chunk.itemKeys.length > 0) yield chunk;
}
