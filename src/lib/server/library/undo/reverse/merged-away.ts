import { sql } from 'kysely';
import { keyArray, selectJson } from '$lib/server/platform/database';
import { lastWishes, otherWishes, wishesWhere } from '../log/link-wishes';
import { lastStatusWrite, tagHistories } from '../log/row-history';
import { ALL_ITEMS, isOwn, LOGGED } from '../log/standing';
import type { Reversal } from './reversal';

/**
 * What a merge has put on an item stays. So when an edit did nothing but give tags that have all
 * been merged away, undoing it would change nothing, and those merges are in its way.
 */
export async function findMergedAway({
	changes,
	target,
	roots,
	blockers
}: Reversal): Promise<void> {
	const { context } = changes;
	const edits = [...roots.values()]
		.filter(({ traits }) => traits.checkOptions.editsItems)
		.map(({ key }) => key);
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
			await wishesWhere(context, ALL_ITEMS, isOwn({ ...target, keys: [rootKey] }))
		).filter(({ isGiven, isChange }) => isGiven && isChange);
		const others = await otherWishes(
			context,
			target,
			tagKeys,
			given.flatMap(({ itemKeys }) => itemKeys)
		);
		for (const { tagKey, itemKeys, seq } of given) {
			const merge = lastStatusWrite(histories.get(tagKey))?.rootKey;
			const last = lastWishes(
				others.filter((wish) => wish.seq > seq),
				tagKey
			);
			if (merge && itemKeys.some((item) => last.get(item)?.rootKey === merge)) blockers.add(merge);
		}
	}
}
