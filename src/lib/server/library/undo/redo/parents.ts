import { deletedPermanently } from '../log/row-history';
import type { PendingChanges } from '../planning/pending-changes';

/** Revives the removed parents of revived tags now. The parent's own turn may come in a later part. */
export async function reviveParents(changes: PendingChanges): Promise<void> {
	const children = changes.edits.filter(
		({ state }) => state.status === 'active' && state.parent_key
	);
	const parents = [...new Set(children.map(({ state }) => state.parent_key as number))];
	await changes.loadInactive(parents);
	const removed = parents.filter((key) => changes.statusOf(key) === 'removed');
	if (removed.length === 0) return;
	const deleted = new Set(await deletedPermanently(changes.context, removed));
	const wanted = removed.filter((key) => !deleted.has(key));
	if (wanted.length === 0) return;
	const namesakes = await changes.revive(wanted, { is_pending: false });
	for (const { key, state } of children) {
		const parent_key = namesakes.get(state.parent_key as number);
		if (parent_key) changes.edit(key, { parent_key });
	}
	await reviveParents(changes);
}
