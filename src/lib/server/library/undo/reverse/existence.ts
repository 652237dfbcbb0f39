import { sql, type RawBuilder } from 'kysely';
import { selectKeys, unsized } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { lastWishes, wishesWhere } from '../log/link-wishes';
import { restsOn } from '../log/redirects';
import { tagHistories, type Entry, type History } from '../log/row-history';
import { TAGS_PER_PART } from '../log/spans';
import { ALL_ITEMS, CONFIRMED, isOtherStanding, LOGGED, isOwn } from '../log/standing';
import { dependantsOf, removeUnused } from '../planning/removals';
import { afterTags } from '../planning/stages';
import type { Reversal } from './reversal';

/** The last stage: keeps or removes every tag that the operations touched. */
export async function removeCreatedTags(
	reversal: Reversal,
	from: number
): Promise<number | undefined> {
	const { changes, target, isRollback } = reversal;
	const keys = await touchedTags(reversal, from);
	if (keys.length === 0) return undefined;
	if (!target.isUndo) await reviveWished(reversal, keys);
	await removeUnwished(reversal, keys);

	const kept = await editedAmong(
		reversal,
		keys.filter((key) => changes.statusOf(key) !== 'removed')
	);
	const histories = await tagHistories(changes.context, target, kept);
	const own = [...histories.values()].flat().filter(({ isOwn }) => isOwn);
	await removeUnwished(
		reversal,
		own.flatMap(({ after }) => relativesOf(after))
	);
	const creations = own.filter(
		({ key, isCreation }) => isCreation && changes.statusOf(key) !== 'removed'
	);
	if (isRollback || creations.length === 0) return afterTags(keys);
	const lone = await rootsWithOneEdit(reversal);
	for (const { key, rootKey } of creations) {
		changes.note((plan) => plan.skipTag('wanted_since', key));
		if (lone.includes(rootKey as number))
			await blockByUsers(reversal, key, histories.get(key) ?? []);
	}
	return afterTags(keys);
}

function touchedTags({ changes, target }: Reversal, from: number): Promise<number[]> {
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
				union select to_key from ${LOGGED} join redirect using (seq) where ${restsOn(target)}
				union select confirmed from ${CONFIRMED} where ${isOwn(target)} and subject = 'tag'
			) as touched where tag_key >= ${from} order by tag_key limit ${TAGS_PER_PART}`
	);
}

async function editedAmong({ changes, target }: Reversal, keys: number[]): Promise<number[]> {
	if (keys.length === 0) return [];
	return selectKeys(
		changes.context.db,
		sql`select distinct tag_key as key from ${LOGGED} join tag_change using (seq)
			where ${isOwn(target)} and tag_key = any(${unsized(keys)})`
	);
}

function isWished(history: History<TagState> = []): boolean {
	const isBuiltIn = !history.some(({ isCreation }) => isCreation);
	return (
		isBuiltIn || (history.findLast(({ counts }) => counts)?.after.status ?? 'removed') !== 'removed'
	);
}

/**
 * A tag goes once no operation that stands made or edited it, and no item or tag refers to it. So a
 * tag that one undo had to keep goes with the undo of the last thing that needed it.
 */
async function removeUnwished(reversal: Reversal, candidates: number[]): Promise<void> {
	const { changes, target } = reversal;
	const unused = await changes.unusedAmong([...new Set(candidates)]);
	const histories = await tagHistories(changes.context, target, unused);
	// A tag's last entry is the tag as it is.
	for (const [key, history] of histories)
		changes.learn(key, (history.at(-1) as Entry<TagState>).after);
	const keys = unused.filter((key) => changes.statusOf(key) !== 'removed');
	const removed = await removeUnused(
		changes,
		keys.filter((key) => !isWished(histories.get(key)))
	);
	const freed = [...removed]
		.flatMap((key) => histories.get(key) ?? [])
		.flatMap(({ after }) => relativesOf(after));
	if (freed.length > 0) await removeUnwished(reversal, freed);
}

function relativesOf({ parent_key, successor_key }: TagState): number[] {
	return [parent_key ?? [], successor_key ?? []].flat();
}

async function reviveWished({ changes, target }: Reversal, keys: number[]): Promise<void> {
	await changes.load(keys);
	const removed = keys.filter((key) => changes.statusOf(key) === 'removed');
	const histories = await tagHistories(changes.context, target, removed);
	await changes.revive(removed.filter((key) => isWished(histories.get(key))));
}

/** Those that did nothing but create one tag, so that keeping it would leave nothing undone. */
function rootsWithOneEdit({ changes, target }: Reversal): Promise<number[]> {
	return selectKeys(
		changes.context.db,
		sql`select root.key from ${LOGGED} where ${isOwn(target)} group by root.key having max(weight) = 1 and max(first_item) is null`
	);
}

async function blockByUsers(
	reversal: Reversal,
	key: number,
	history: History<TagState>
): Promise<void> {
	const { changes, target, blockers } = reversal;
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
	for (const { counts, rootKey } of [...history, ...pointing])
		if (counts) blockers.add(rootKey as number);
	if ((await changes.unusedAmong([key])).length > 0) return;
	const wishes = await wishesWhere(
		changes.context,
		ALL_ITEMS,
		sql`${isOtherStanding(target)} and tag_key = ${key}`
	);
	for (const { isGiven, rootKey } of lastWishes(wishes, key).values())
		if (isGiven) blockers.add(rootKey);
}
