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

/** Updates the usage counts, and logs each change with the count that it left. */
export async function countAndLogLinks(
	db: Database,
	seq: number,
	changes: LinkChange[]
): Promise<void> {
	await sql`
		with change as (
			select * from json_to_recordset(${JSON.stringify(changes)})
				as given ("tagKey" int, effect text, "itemKeys" int[])
		), delta as (
			select "tagKey",
				coalesce(sum(cardinality("itemKeys")) filter (where effect = 'added'), 0) as added,
				coalesce(sum(cardinality("itemKeys")) filter (where effect = 'removed'), 0) as removed
			from change group by "tagKey"
		), counted as (
			update tag set usage_count = usage_count + added - removed,
				last_used_at = case when added > 0 then now() else last_used_at end
			from delta where tag.key = delta."tagKey"
			returning key, usage_count
		)
		insert into link_change (seq, tag_key, effect, item_keys, usage_after)
		select ${seq}, key, effect, "itemKeys", usage_count
		from change join counted on counted.key = change."tagKey"`.execute(db);
}
