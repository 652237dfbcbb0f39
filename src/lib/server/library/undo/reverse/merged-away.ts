import { sql } from 'kysely';
import { keyArray, selectJson } from '$lib/server/platform/database';
import { lastIntents, otherIntents, intentsWhere } from '../log/link-intents';
import { lastStatusWrite, tagHistories } from '../log/row-history';
import { ALL_ITEMS, isOwn, LOGGED } from '../log/standing';
import type { UndoContext } from './context';

/**
 * Finds the merges that block an undo. A survivor stays on its items, so undoing an edit that only
 * added tags which have all been merged away would change nothing.
 */
export async function findMergedAway(undo: UndoContext): Promise<void> {
	const { changes, target, kinds, blockers } = undo;
	const { context } = changes;
	const edits = target.keys.filter((key) => kinds.get(key)?.checkOptions.editsItems);
	if (edits.length === 0) return;
	const changed = sql`${LOGGED} join link_change as link using (seq) join tag on tag.key = tag_key
		where ${isOwn(target)} and root.key = edit`;
	const suspects = await selectJson<{ rootKey: number; tagKeys: number[] }>(
		context.db,
		sql`select edit as "rootKey", array(select distinct tag_key from ${changed} and effect = 'added') as "tagKeys"
			from unnest(${keyArray(edits)}) as edit
			where not exists (select from ${changed} and case effect
				when 'added' then tag.status <> 'merged'
				when 'removed' then not exists (select from replacement where seq = link.seq and from_key = tag_key)
			end)`
	);
	for (const { rootKey, tagKeys } of suspects) {
		await changes.load(tagKeys);
		if (tagKeys.length === 0 || tagKeys.some((key) => changes.statusOf(key) !== 'merged')) continue;
		const histories = await tagHistories(context, target, tagKeys);
		const given = (
			await intentsWhere(context, ALL_ITEMS, isOwn({ ...target, keys: [rootKey] }))
		).filter(({ isGiven, isChange }) => isGiven && isChange);
		const others = await otherIntents(
			context,
			target,
			tagKeys,
			given.flatMap(({ itemKeys }) => itemKeys)
		);
		for (const { tagKey, itemKeys, seq } of given) {
			const merge = lastStatusWrite(histories.get(tagKey))?.rootKey;
			const last = lastIntents(
				others.filter((intent) => intent.seq > seq),
				tagKey
			);
			if (merge && itemKeys.some((item) => last.get(item)?.rootKey === merge)) blockers.add(merge);
		}
	}
}
