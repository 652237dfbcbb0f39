import { sql } from 'kysely';
import { keyArray, type Database } from '$lib/server/platform/database';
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
	for (const [done, { effect, itemKeys, tagKeys }] of statements.entries()) {
		await checkpoint(done / statements.length);
		const links = sql`unnest(${keyArray(itemKeys)}, ${keyArray(tagKeys)}) as link (item_key, tag_key)`;
		const statement =
			effect === 'added'
				? sql`insert into item__tag (item_key, tag_key) select item_key, tag_key from ${links}`
				: sql`delete from item__tag using ${links}
					where item__tag.item_key = link.item_key and item__tag.tag_key = link.tag_key`;
		const { numAffectedRows } = await statement.execute(db);
		// Counts and the log come from the plan, so a plan that is wrong must not commit.
		if (Number(numAffectedRows) !== itemKeys.length) {
			throw new Error(`${itemKeys.length} links were to be ${effect}, but ${numAffectedRows} were`);
		}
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
