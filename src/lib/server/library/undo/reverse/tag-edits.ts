import { sql } from 'kysely';
import { aliasField } from '$lib/server/engine/changes/plan';
import { keyArray, selectKeys } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import {
	aliasWrites,
	lastCreation,
	lastStatusWrite,
	PLAIN_TAG_FIELDS,
	tagHistories,
	tagKeysWhere,
	intendedValue,
	withAliases,
	writes,
	writesStatus,
	type HistoryEntry,
	type History
} from '../log/row-history';
import { TAGS_PER_PART } from '../log/spans';
import { isOwn } from '../log/standing';
import { referencedTags } from '../planning/removals';
import { nextTagKey } from '../planning/stages';
import { findSuperseded } from './superseded';
import type { UndoContext } from './context';

/** Gives each field that the operations set the value that the remaining standing intents ask for. */
export async function reverseTagEdits(
	undo: UndoContext,
	which: 'edits' | 'removals',
	from: number
): Promise<number | undefined> {
	const { changes, target, kinds } = undo;
	// Names may pass between curated tags, so those go together. The rest can be cut into parts.
	const isDivisible =
		which === 'removals' ||
		[...kinds.values()].every(({ checkOptions }) => checkOptions.editsItems);
	// Creations are left to `existence.ts`, which needs to know what becomes of the links.
	const isEdit = sql`before ->> 'status' <> 'removed' and (after ->> 'status' = 'removed') = ${sql.lit(which === 'removals')}`;
	const page = { from, most: isDivisible ? TAGS_PER_PART : null, orConfirmed: which === 'edits' };
	const keys = await tagKeysWhere(changes.context, isOwn(target), isEdit, page);
	if (keys.length === 0) return undefined;
	await changes.load(keys);
	const histories = await tagHistories(changes.context, target, keys);
	for (const [key, history] of histories)
		changes.edit(key, intendedState(history, changes.stateOf(key) as TagState));

	// These include the merges of an earlier stage, whose survivors may have changed in this one.
	const merged = changes.edits.flatMap(({ key, state }) => (state.status === 'merged' ? key : []));
	const ofMerged = await tagHistories(changes.context, target, merged);
	await breakMergeCycles(undo, ofMerged);
	await returnChildren(undo);
	await reviveReferencedTags(undo);
	for (const { key } of changes.merging) await checkMerge(undo, key, ofMerged.get(key) ?? []);
	await findSuperseded(undo, histories);
	return isDivisible ? nextTagKey(keys) : undefined;
}

/**
 * Drops an earlier merge that would come back into force and form a cycle, since no tag would hold its
 * items.
 */
async function breakMergeCycles(
	{ changes }: UndoContext,
	histories: Map<number, History<TagState>>
): Promise<void> {
	const redirected = changes.edits.filter(
		({ stored, state }) =>
			stored.status === 'merged' &&
			state.status === 'merged' &&
			stored.successor_key !== state.successor_key
	);
	for (const { key, stored } of redirected) {
		const { status, next } = (await changes.graph([key])).survivorOf(key);
		if (status === 'merged' && next[0] === key)
			changes.edit(key, intendedState(histories.get(key) ?? [], stored, true));
	}
}

function intendedState(
	history: History<TagState>,
	current: TagState,
	dropsMerge = false
): TagState {
	const own = history.filter(({ isOwn, isCreation }) => isOwn && !isCreation);
	const state = { ...current };
	for (const field of PLAIN_TAG_FIELDS) {
		if (own.some((entry) => writes(entry, field)))
			Object.assign(state, { [field]: intendedValue(history, field) });
	}
	if (own.some(writesStatus)) {
		const { status = 'active', successor_key = null } = lastStatusWrite(history)?.after ?? {};
		// Whether a tag is removed depends on its links, so that is decided later.
		if (status !== 'removed' && !dropsMerge) Object.assign(state, { status, successor_key });
		else if (current.status !== 'removed')
			Object.assign(state, { status: 'active', successor_key: null });
	}
	const intended = intendedAliases(history);
	const isUnmerged = current.status === 'merged' && state.status !== 'merged';
	const touched = isUnmerged
		? [...intended.keys()]
		: own.flatMap((entry) => [...aliasWrites(entry).keys()]);
	const aliases = withAliases(
		state.aliases,
		new Map(touched.map((field) => [field, intended.get(field) ?? null]))
	);
	return { ...state, aliases: current.status === 'merged' && !isUnmerged ? [] : aliases };
}

/** A tag that stays though its creation was undone keeps the aliases that it was made with. */
function intendedAliases(history: History<TagState>): Map<string, string | null> {
	const standing = history.filter(({ stands }) => stands);
	const origin = standing.some(({ isCreation }) => isCreation) ? undefined : lastCreation(history);
	return new Map(
		[...(origin ? [origin] : []), ...standing].flatMap((entry) => [...aliasWrites(entry)])
	);
}

/** Children that had to leave a tag go back when it is active again, whichever operation moved them. */
async function returnChildren({ changes, target }: UndoContext): Promise<void> {
	const parents = changes.edits.filter(
		({ stored, state }) => state.status === 'active' && stored.status !== 'active'
	);
	if (parents.length === 0) return;
	const keys = await selectKeys(
		changes.context.db,
		sql`select distinct tag_key as key from tag_change join change_set using (seq)
			where root_key is null and before ->> 'parent_key' is not null
				and (before ->> 'parent_key')::int = any(${keyArray(parents.map(({ key }) => key))})`
	);
	await changes.load(keys);
	for (const [key, history] of await tagHistories(changes.context, target, keys))
		changes.edit(key, { parent_key: intendedValue(history, 'parent_key') });
}

/** A parent or a successor may have been removed, by a restore or while nothing needed it. */
async function reviveReferencedTags(undo: UndoContext): Promise<void> {
	const { changes, target } = undo;
	const keys = changes.edits.flatMap(({ state }) => referencedTags(state));
	await changes.load(keys);
	const removed = [...new Set(keys)].filter((key) => changes.statusOf(key) === 'removed');
	const histories = await tagHistories(changes.context, target, removed);
	const intended = (key: number): Partial<TagState> =>
		lastStatusWrite(histories.get(key))?.after ?? {};
	const wanted = removed.filter((key) => intended(key).status !== 'removed');
	// A merged tag cannot come back as an active one, since its survivor may hold its name.
	const merged = wanted.filter((key) => intended(key).status === 'merged');
	for (const key of merged)
		changes.edit(key, { status: 'merged', successor_key: intended(key).successor_key });
	await changes.revive(wanted.filter((key) => intended(key).status !== 'merged'));
	if (merged.length > 0) await reviveReferencedTags(undo);
}

/** Undoing an unmerge merges again, which must leave no name that leads nowhere. */
async function checkMerge(
	undo: UndoContext,
	key: number,
	history: History<TagState>
): Promise<void> {
	const { changes, blockers } = undo;
	const { aliases } = changes.stateOf(key) as TagState;
	const conflicts: (HistoryEntry<TagState> | undefined)[] = aliases.map((alias) =>
		history.findLast((entry) => entry.stands && aliasWrites(entry).has(aliasField(alias)))
	);
	const undone = history.findLast((entry) => entry.isOwn && writesStatus(entry));
	conflicts.push(...(await survivorEndings(undo, key, undone?.seq ?? 0)));
	if (conflicts.length === 0) return;
	for (const entry of conflicts) if (entry?.rootKey) blockers.add(entry.rootKey);
	changes.edit(key, { status: 'active', successor_key: null });
}

/**
 * The edit that merged or removed a merged tag's survivor, if any. Merges from before `since` are
 * followed.
 */
async function survivorEndings(
	{ changes, target }: UndoContext,
	key: number,
	since: number
): Promise<(HistoryEntry<TagState> | undefined)[]> {
	const successors = (await changes.graph([key])).mergeChain(key).slice(1);
	const ended = successors.filter((each) => ['merged', 'removed'].includes(changes.statusOf(each)));
	const histories = await tagHistories(changes.context, target, ended);
	const ends = ended.map((each) => lastStatusWrite(histories.get(each)));
	const laterAt = ends.findIndex((end) => !end || end.seq > since);
	if (laterAt >= 0) return [ends[laterAt]];
	// The chain ends in a removed tag, or runs in a circle.
	return ended.length === successors.length ? [ends.at(-1)] : [];
}
