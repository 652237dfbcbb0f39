import { sql } from 'kysely';
import { isAnyKey } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { tagKeysWhere } from '../log/row-history';
import type { PendingChanges } from '../planning/pending-changes';
import type { RedoContext } from './context';

/** Today's policy says whether a revived tag awaits review, but a pull's tags do whatever the policy. */
export function reviewMark({ root }: RedoContext): Partial<TagState> {
	return root.origin === 'pull' ? {} : { is_pending: false };
}

/** Those of these tags that are removed, but were not deleted permanently. */
export async function revivable(changes: PendingChanges, keys: number[]): Promise<number[]> {
	const removed = keys.filter((key) => changes.statusOf(key) === 'removed');
	if (removed.length === 0) return [];
	const isDeletion = sql`${isAnyKey('tag_key', removed)} and before ->> 'status' <> 'removed' and after ->> 'status' = 'removed'`;
	const deleted = new Set(
		await tagKeysWhere(changes.context, sql`root.undo_role is null`, isDeletion)
	);
	return removed.filter((key) => !deleted.has(key));
}

/** Revives the removed parents of revived tags now. The parent's own turn may come in a later part. */
export async function reviveParents(redo: RedoContext): Promise<void> {
	const { changes } = redo;
	const children = changes.edits.filter(
		({ state }) => state.status === 'active' && state.parent_key
	);
	const parents = [...new Set(children.map(({ state }) => state.parent_key as number))];
	await changes.loadInactive(parents);
	const wanted = await revivable(changes, parents);
	if (wanted.length === 0) return;
	const namesakes = await changes.revive(wanted, reviewMark(redo));
	for (const { key, state } of children) {
		const parent_key = namesakes.get(state.parent_key as number);
		if (parent_key) changes.edit(key, { parent_key });
	}
	await reviveParents(redo);
}
