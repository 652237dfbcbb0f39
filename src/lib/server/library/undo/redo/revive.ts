import { sql } from 'kysely';
import { isActiveOrRetired } from '$lib/server/engine/changes/states';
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

/**
 * Revives the removed tags that edited ones lead to: a parent, or a retired tag's replacement. Their own
 * turn may come in a later part.
 */
export async function reviveNeeded(redo: RedoContext): Promise<void> {
	const { changes } = redo;
	const needs = changes.edits.flatMap(({ key, state }) => {
		const field = state.status === 'active' ? 'parent_key' : 'successor_key';
		const needed = isActiveOrRetired(state) && state[field];
		return needed ? { key, field, needed } : [];
	});
	const keys = [...new Set(needs.map(({ needed }) => needed))];
	await changes.loadInactive(keys);
	const wanted = await revivable(changes, keys);
	if (wanted.length === 0) return;
	const namesakes = await changes.revive(wanted, reviewMark(redo));
	for (const { key, field, needed } of needs)
		if (namesakes.has(needed)) changes.edit(key, { [field]: namesakes.get(needed) });
	await reviveNeeded(redo);
}
