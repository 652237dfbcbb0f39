import { sql, type RawBuilder } from 'kysely';
import { nodeOf } from '$lib/server/library/tags/stored-graph';
import { selectKeys } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import {
	aliasWrites,
	PLAIN_TAG_FIELDS,
	tagHistories,
	withAliases,
	writes,
	writesStatus,
	type HistoryEntry,
	type History
} from '../log/row-history';
import { TAGS_PER_PART } from '../log/spans';
import { NO_TARGET } from '../log/standing';
import type { PendingChanges } from '../planning/pending-changes';
import { removeOrList } from '../planning/removals';
import { nextTagKey } from '../planning/stages';
import { editedPermanently, isWithin, permanentEdits, type Period } from './period';

const EXISTED = sql`coalesce(before ->> 'status', 'removed') <> 'removed'`;
/**
 * A tag with no parent, child or successor. Only these can be revived in parts, without breaking a
 * reference.
 */
const IS_UNCONNECTED = sql`before ->> 'status' = 'active' and before ->> 'parent_key' is null
	and not exists (select from tag_change where (before ->> 'parent_key')::int = tag.key and before ->> 'parent_key' is not null)`;

/** The edited tags whose first edit in the period, and present row, meet a condition. With `from`, one page. */
function editedTags(
	{ context }: PendingChanges,
	period: Period,
	condition: RawBuilder<unknown>,
	from?: number
): Promise<number[]> {
	return selectKeys(
		context.db,
		sql`select key from (
				select distinct on (tag_key) tag_key, before from tag_change join change_set using (seq)
				where ${isWithin(context, period)} and tag_key >= ${from ?? 0} order by tag_key, seq
			) as first_edit join tag on key = tag_key where ${condition} order by key limit ${from === undefined ? null : TAGS_PER_PART}`
	);
}

/** Restores edited tags in one step, because two of them may have to swap names. */
export async function rewindTagEdits(changes: PendingChanges, period: Period): Promise<undefined> {
	// A newer tag that another service knows of stays, and goes back to how it began.
	const stays = sql`(${EXISTED} or key in (${permanentEdits(changes.context, period)}))`;
	await restore(
		changes,
		period,
		await editedTags(
			changes,
			period,
			sql`${stays} and (status = 'removed' and ${IS_UNCONNECTED}) is not true`
		)
	);
	await dropMergesIntoDeleted(changes);
}

/** Drops each merge whose survivor was deleted permanently, which would leave the name leading nowhere. */
async function dropMergesIntoDeleted(changes: PendingChanges): Promise<void> {
	const { merging } = changes;
	const graph = await changes.graph(merging.map(({ key }) => key));
	for (const { key, stored } of merging) {
		if (graph.survivorOf(key).status !== 'removed') continue;
		changes.edit(key, stored);
		graph.add(nodeOf({ key, state: stored }));
		changes.defer((plan) => plan.skipTag('permanent', key));
	}
}

export async function reviveOlderTags(
	changes: PendingChanges,
	period: Period,
	from: number
): Promise<number | undefined> {
	const keys = await editedTags(
		changes,
		period,
		sql`status = 'removed' and ${IS_UNCONNECTED}`,
		from
	);
	await restore(changes, period, keys);
	return nextTagKey(keys);
}

export async function removeNewerTags(
	changes: PendingChanges,
	period: Period,
	from: number
): Promise<number | undefined> {
	const keys = await editedTags(changes, period, sql`not ${EXISTED} and status <> 'removed'`, from);
	const outside = new Set(await editedPermanently(changes.context, period, keys));
	for (const key of outside) changes.defer((plan) => plan.skipTag('permanent', key));
	await removeOrList(
		changes,
		keys.filter((key) => !outside.has(key))
	);
	return nextTagKey(keys);
}

async function restore(changes: PendingChanges, period: Period, keys: number[]): Promise<void> {
	await changes.load(keys);
	for (const [key, whole] of await tagHistories(changes.context, NO_TARGET, keys)) {
		const history = whole.filter(
			({ seq, confirms }) => seq > period.after && seq <= period.until && !confirms
		);
		const [first] = history as [HistoryEntry<TagState>];
		const then = first.isCreation ? first.after : (first.before as TagState);
		const kept = permanentValues(history, then);
		const state = { ...then, ...kept };
		changes.edit(key, state.status === 'merged' ? { ...state, aliases: [] } : state);
		if (Object.keys(kept).length > 0) changes.defer((plan) => plan.skipTag('permanent', key));
	}
}

/** What a permanent deletion or another service did to a tag cannot be taken back from here. */
function permanentValues(history: History<TagState>, then: TagState): Partial<TagState> {
	const values: Partial<TagState> = {};
	for (const entry of history.filter(({ rootKey, isPermanent }) => rootKey && isPermanent)) {
		const { after } = entry;
		for (const field of PLAIN_TAG_FIELDS)
			if (writes(entry, field)) Object.assign(values, { [field]: after[field] });
		if (writesStatus(entry))
			Object.assign(values, { status: after.status, successor_key: after.successor_key });
		if (aliasWrites(entry).size > 0)
			values.aliases = withAliases(values.aliases ?? then.aliases, aliasWrites(entry));
	}
	return values;
}
