import { sql } from 'kysely';
import { selectKeys } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { lastWishes, wishesWhere } from '../log/link-wishes';
import { keysWhere, tagHistories, type History } from '../log/row-history';
import { TAGS_PER_PART } from '../log/spans';
import { ALL_ITEMS, isOtherStanding, LOGGED, isOwn } from '../log/standing';
import { dependantsOf, removeUnused } from '../planning/removals';
import { afterTags } from '../planning/stages';
import type { Reversal } from './reversal';

/** The last stage: decides on the tags that the operations created, edited or confirmed. */
export async function removeCreatedTags(
	reversal: Reversal,
	from: number
): Promise<number | undefined> {
	const { changes, shift } = reversal;
	const keys = await keysWhere(
		changes.context,
		'tag',
		[from, ALL_ITEMS[1]],
		isOwn(shift),
		TAGS_PER_PART
	);
	if (keys.length === 0) return undefined;
	await (shift.isUndo ? changes.loadUnlessRemoved(keys) : reviveWished(reversal, keys));
	const isKept = (key: number): boolean =>
		!!changes.stateOf(key) && changes.statusOf(key) !== 'removed';
	const histories = await tagHistories(changes.context, shift, keys.filter(isKept));
	const relatives = [...histories.values()]
		.flat()
		.filter(({ isOwn }) => isOwn)
		.flatMap(({ after }) => relativesOf(after));
	await removeUnwished(reversal, [
		...[...histories.keys()].filter((key) => !isWished(histories.get(key))),
		...relatives
	]);
	const lone = await rootsWithOneEdit(reversal);
	for (const [key, history] of histories) {
		const creation = history.find(({ isOwn, isCreation }) => isOwn && isCreation);
		if (!creation || !isKept(key) || !shift.isUndo) continue;
		changes.note((plan) => plan.skipTag('wanted_since', key));
		if (lone.includes(creation.rootKey as number)) await blockByUsers(reversal, key, history);
	}
	return afterTags(keys);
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
export async function removeUnwished(reversal: Reversal, candidates: number[]): Promise<void> {
	const { changes, shift } = reversal;
	const unused = await changes.unusedAmong([...new Set(candidates)]);
	await changes.load(unused);
	const keys = unused.filter((key) => changes.statusOf(key) !== 'removed');
	const histories = await tagHistories(changes.context, shift, keys);
	const removed = await removeUnused(
		changes,
		keys.filter((key) => !isWished(histories.get(key)))
	);
	const freed = [...removed].flatMap((key) => relativesOf(changes.stateOf(key) as TagState));
	if (freed.length > 0) await removeUnwished(reversal, freed);
}

function relativesOf({ parent_key, successor_key }: TagState): number[] {
	return [parent_key ?? [], successor_key ?? []].flat();
}

async function reviveWished({ changes, shift }: Reversal, keys: number[]): Promise<void> {
	await changes.load(keys);
	const removed = keys.filter((key) => changes.statusOf(key) === 'removed');
	const histories = await tagHistories(changes.context, shift, removed);
	await changes.revive(removed.filter((key) => isWished(histories.get(key))));
}

/** Those that did nothing but create one tag, so that keeping it would leave nothing undone. */
function rootsWithOneEdit({ changes, shift }: Reversal): Promise<number[]> {
	return selectKeys(
		changes.context.db,
		sql`select root.key from ${LOGGED} where ${isOwn(shift)} group by root.key having max(weight) = 1 and max(first_item) is null`
	);
}

async function blockByUsers(
	reversal: Reversal,
	key: number,
	history: History<TagState>
): Promise<void> {
	const { changes, shift, blockers } = reversal;
	const dependants = await dependantsOf(changes, [key]);
	const theirs = await tagHistories(
		changes.context,
		shift,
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
		sql`${isOtherStanding(shift)} and tag_key = ${key}`
	);
	for (const { isGiven, rootKey } of lastWishes(wishes, key).values())
		if (isGiven) blockers.add(rootKey);
}
