import { sql, type RawBuilder } from 'kysely';
import { selectKeys, opaqueKeyArray } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { lastIntents, intentsWhere } from '../log/link-intents';
import { dependsOn } from '../log/redirects';
import { tagHistories, tagKeysWhere, type HistoryEntry, type History } from '../log/row-history';
import { TAGS_PER_PART } from '../log/spans';
import { ALL_ITEMS, CONFIRMED, isOtherStanding, LOGGED, isOwn } from '../log/standing';
import { dependantsOf, referencedTags, removeUnused } from '../planning/removals';
import { nextTagKey } from '../planning/stages';
import type { UndoContext } from './context';

/** The last stage: keeps or removes every tag that the operations touched. */
export async function removeCreatedTags(
	undo: UndoContext,
	from: number
): Promise<number | undefined> {
	const { changes, target, isRollback } = undo;
	const keys = await touchedTags(undo, from);
	if (keys.length === 0) return undefined;
	if (!target.isUndo) await reviveIntended(undo, keys);
	await removeUnneeded(undo, keys);

	const kept = keys.filter((key) => changes.statusOf(key) !== 'removed');
	const isKept = sql`tag_key = any(${opaqueKeyArray(kept)})`;
	const edited = kept.length > 0 ? await tagKeysWhere(changes.context, isOwn(target), isKept) : [];
	const histories = await tagHistories(changes.context, target, edited);
	const own = [...histories.values()].flat().filter(({ isOwn }) => isOwn);
	await removeUnneeded(
		undo,
		own.flatMap(({ after }) => referencedTags(after))
	);
	const creations = own.filter(
		({ key, isCreation }) => isCreation && changes.statusOf(key) !== 'removed'
	);
	if (isRollback || creations.length === 0) return nextTagKey(keys);
	const lone = await rootsWithOneEdit(undo);
	for (const { key, rootKey } of creations) {
		changes.defer((plan) => plan.skipTag('wanted_since', key));
		if (lone.includes(rootKey as number))
			await blockByDependants(undo, key, histories.get(key) ?? []);
	}
	return nextTagKey(keys);
}

function touchedTags({ changes, target }: UndoContext, from: number): Promise<number[]> {
	const firstIn = (table: string): RawBuilder<unknown> => sql`
		select tag_key from ${LOGGED}, lateral (
			select distinct on (tag_key) tag_key from ${sql.table(table)} as logged
			where logged.seq = change_set.seq and tag_key >= ${from} order by tag_key limit ${TAGS_PER_PART}
		) as touched where ${isOwn(target)}`;
	return selectKeys(
		changes.context.db,
		sql`select tag_key as key from (
				${firstIn('tag_change')} union ${firstIn('link_change')}
				union select tag_key from link_claim join operation as root on root.key = link_claim.root_key where ${isOwn(target)}
				union select to_key from ${LOGGED} join redirect using (seq) where ${dependsOn(target)}
				union select confirmed from ${CONFIRMED} where ${isOwn(target)} and subject = 'tag'
			) as touched where tag_key >= ${from} order by tag_key limit ${TAGS_PER_PART}`
	);
}

function isIntended(history: History<TagState> = []): boolean {
	const isBuiltIn = !history.some(({ isCreation }) => isCreation);
	return (
		isBuiltIn || (history.findLast(({ stands }) => stands)?.after.status ?? 'removed') !== 'removed'
	);
}

/**
 * Removes the tags that no standing operation made or edited, and that nothing refers to. So a tag that
 * one undo had to keep goes with the undo of its last use.
 */
async function removeUnneeded(undo: UndoContext, candidates: number[]): Promise<void> {
	const { changes, target } = undo;
	const unused = await changes.unusedAmong([...new Set(candidates)]);
	const histories = await tagHistories(changes.context, target, unused);
	// The last entry of a history holds the tag's stored state.
	for (const [key, history] of histories)
		changes.remember(key, (history.at(-1) as HistoryEntry<TagState>).after);
	const keys = unused.filter((key) => changes.statusOf(key) !== 'removed');
	const removed = await removeUnused(
		changes,
		keys.filter((key) => !isIntended(histories.get(key)))
	);
	const freed = [...removed]
		.flatMap((key) => histories.get(key) ?? [])
		.flatMap(({ after }) => referencedTags(after));
	if (freed.length > 0) await removeUnneeded(undo, freed);
}

async function reviveIntended({ changes, target }: UndoContext, keys: number[]): Promise<void> {
	await changes.load(keys);
	const removed = keys.filter((key) => changes.statusOf(key) === 'removed');
	const histories = await tagHistories(changes.context, target, removed);
	await changes.revive(removed.filter((key) => isIntended(histories.get(key))));
}

/**
 * The operations that only created one tag. If that tag must stay, their undo would do nothing, and is
 * refused.
 */
function rootsWithOneEdit({ changes, target }: UndoContext): Promise<number[]> {
	return selectKeys(
		changes.context.db,
		sql`select root.key from ${LOGGED} where ${isOwn(target)} group by root.key having max(weight) = 1 and max(first_item) is null`
	);
}

async function blockByDependants(
	undo: UndoContext,
	key: number,
	history: History<TagState>
): Promise<void> {
	const { changes, target, blockers } = undo;
	const dependants = await dependantsOf(changes, [key]);
	const theirs = await tagHistories(
		changes.context,
		target,
		dependants.map((tag) => tag.key)
	);
	const pointing = [...theirs.values()]
		.flat()
		.filter(({ before, after }) =>
			(['parent_key', 'successor_key'] as const).some(
				(field) => after[field] === key && before?.[field] !== key
			)
		);
	for (const { stands, rootKey } of [...history, ...pointing])
		if (stands) blockers.add(rootKey as number);
	if ((await changes.unusedAmong([key])).length > 0) return;
	const intents = await intentsWhere(
		changes.context,
		ALL_ITEMS,
		sql`${isOtherStanding(target)} and tag_key = ${key}`
	);
	for (const { isGiven, rootKey } of lastIntents(intents, key).values())
		if (isGiven) blockers.add(rootKey);
}
