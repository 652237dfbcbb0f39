import { sql } from 'kysely';
import type { OperationRef } from '$lib/contract/operation-ref';
import { EXISTENCE } from '$lib/server/engine/changes/plan';
import { isActiveOrRetired } from '$lib/server/engine/changes/states';
import { lastEditOfTag, lastUseOfTag } from '$lib/server/engine/changes/provenance';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import { isAnyKey, selectKeys } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import {
	aliasWrites,
	lastStatusWrite,
	PLAIN_TAG_FIELDS,
	tagHistories,
	tagKeysWhere,
	withAliases,
	writes,
	writesStatus,
	type HistoryEntry,
	type History
} from '../log/row-history';
import { TAGS_PER_PART } from '../log/spans';
import { LOGGED, NO_TARGET } from '../log/standing';
import { blockedByRef } from '../planning/blockers';
import type { PendingChanges } from '../planning/pending-changes';
import { removeOrList } from '../planning/removals';
import { nextTagKey } from '../planning/stages';
import { reviewMark, reviveNeeded } from './revive';
import { originalEntries, wasSetLater, type RedoContext } from './context';

/** Makes the operation's edits of tags again. A tag made only for items comes back with its links. */
export async function redoTagEdits(redo: RedoContext, from: number): Promise<number | undefined> {
	const { changes, checkOptions, isOriginal } = redo;
	const isForItems = sql`before is null and exists (
		select from link_change where seq = tag_change.seq and tag_key = tag_change.tag_key)`;
	const isEdit = sql`after ->> 'status' <> 'removed' and not (${isForItems})`;
	const page = { from, most: checkOptions.editsItems ? TAGS_PER_PART : null, orConfirmed: true };
	const keys = await tagKeysWhere(changes.context, isOriginal, isEdit, page);
	await changes.load(keys);
	for (const [key, history] of await tagHistories(changes.context, NO_TARGET, keys)) {
		for (const entry of originalEntries(redo, history)) redoEntry(redo, key, entry, history);
	}
	if (!checkOptions.editsItems) return undefined;
	await requireSameItems(redo);
	await reviveNeeded(redo);
	return nextTagKey(keys);
}

/** Only the items of the first run get a replacement again, so any other would be left with neither tag. */
async function requireSameItems({ changes, isOriginal }: RedoContext): Promise<void> {
	const { context } = changes;
	const replaced = changes.edits.filter(
		({ stored, state }) =>
			stored.status === 'active' && state.status === 'retired' && state.successor_key
	);
	if (replaced.length === 0) return;
	const [key] = await selectKeys(
		context.db,
		sql`select tag_key as key from (
			select tag_key, item_key from item__tag where ${isAnyKey(
				'tag_key',
				replaced.map(({ key }) => key)
			)}
			except select from_key, unnest(item_keys) from ${LOGGED} join replacement using (seq) where ${isOriginal}
		) as stranded limit 1`
	);
	if (key) throw await blockedByRef(context, await lastUseOfTag(context, key));
}

function redoEntry(
	redo: RedoContext,
	key: number,
	entry: HistoryEntry<TagState>,
	history: History<TagState>
): void {
	const { changes, checkOptions } = redo;
	const { before, after } = entry;
	const state = changes.stateOf(key) as TagState;
	const wantsTag = entry.isCreation || entry.confirms?.includes(EXISTENCE);
	if (state.status === 'removed' && wantsTag && !lastStatusWrite(history)?.isPermanent) {
		return changes.edit(
			key,
			entry.isCreation ? { ...after, ...(!before && reviewMark(redo)) } : { status: 'active' }
		);
	}
	if (!isActiveOrRetired(state) && state.status !== before?.status)
		return changes.defer((plan) => plan.skipTag('changed_since', key));

	// A creation asks only for the fields that it filled in. Redoing the blank ones would erase later
	// values.
	const written = PLAIN_TAG_FIELDS.filter((field) =>
		entry.isCreation ? field === 'description' && after.description : writes(entry, field)
	);
	const wanted =
		!entry.isCreation && writesStatus(entry)
			? ([...written, 'status', 'successor_key'] as const)
			: written;
	const differing = wanted.filter((field) => state[field] !== after[field]);
	if (differing.some((field) => wasSetLater(redo, history, field)))
		return changes.defer((plan) => plan.skipTag('changed_since', key));
	const aliases = after.status === 'merged' ? [] : withAliases(state.aliases, aliasWrites(entry));
	changes.edit(key, {
		...Object.fromEntries(differing.map((field) => [field, after[field]])),
		aliases
	});
	const same = written.filter((field) => state[field] === after[field]);
	const fields = [EXISTENCE, ...same, ...aliasWrites(entry).keys()];
	if (checkOptions.editsItems || wantsTag)
		changes.defer((plan) => plan.confirm({ subject: 'tag', fields }, key));
}

/** The last stage, since a tag can be removed or merged only once it has lost its items. */
export async function redoRemovals(
	{ changes, isOriginal }: RedoContext,
	from: number
): Promise<number | undefined> {
	await requireCleanMerges(changes);
	const isRemoval = sql`after ->> 'status' = 'removed'`;
	const page = { from, most: TAGS_PER_PART };
	const keys = await tagKeysWhere(changes.context, isOriginal, isRemoval, page);
	await removeOrList(changes, keys);
	return nextTagKey(keys);
}

/** A merge that a rewind made is repeated as it was, so it must strand no item and no name. */
async function requireCleanMerges(changes: PendingChanges): Promise<void> {
	const { context, merging } = changes;
	const refuse = async (later: Promise<OperationRef | undefined>): Promise<never> => {
		throw await blockedByRef(context, await later);
	};
	const unused = new Set(await changes.unusedAmong(merging.map(({ key }) => key)));
	const names = new Set(changes.edits.flatMap(({ state }) => namesHeld(state)));
	await changes.loadInactive(merging.map(({ state }) => state.successor_key as number));
	for (const { key, stored, state } of merging) {
		const successor = state.successor_key as number;
		if (!unused.has(key)) await refuse(lastUseOfTag(context, key));
		if (['removed', 'retired'].includes(changes.statusOf(successor)))
			await refuse(lastEditOfTag(context, successor));
		if (stored.aliases.some((alias) => !names.has(alias)))
			await refuse(lastEditOfTag(context, key, 'aliases'));
	}
}
