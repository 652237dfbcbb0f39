import { EDITOR_KINDS, IRREVERSIBLE_KINDS, ITEM_EDITS } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import { changeSetsOf } from '$lib/server/engine/changes/change-log';
import {
	referTo,
	requireOperation,
	type OperationRow
} from '$lib/server/engine/changes/operation-rows';
import type { AtomicKind, Planning } from '$lib/server/engine/operations/kind';
import { requireRole } from '$lib/server/platform/actor';
import type { Database } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { inversePlans } from './inverse';

export const undo: AtomicKind<InputOf<'undo'>> = {
	role: 'editor',
	label: () => 'Undoing a change',
	async propose(context, { operation_id }) {
		const target = await requireOperation(context, operation_id);
		await requireUndoable(context, target);
		const root = await rootOf(context.db, target);
		// Someone who is no longer an administrator cannot take back an administrator's work.
		if (!EDITOR_KINDS.includes(root.kind)) requireRole(context.actor, 'administrator');
		const seqs = await changeSetsOf(context.db, target.key);
		return {
			plans: inversePlans(context, {
				rootKey: root.key,
				seqs,
				insist: false,
				obeysLocks: ITEM_EDITS.includes(root.kind)
			}),
			extent: { plans: seqs.length, items: target.result?.items_changed ?? 0 },
			summary: () => `${root.is_reverted ? 'Redid' : 'Undid'}: ${root.summary}`,
			isRedo: root.is_reverted,
			record: (undoId) => recordUndo(context.db, undoId, target, root)
		};
	}
};

async function requireUndoable(context: Planning, target: OperationRow): Promise<void> {
	if (target.created_by !== context.actor.id) requireRole(context.actor, 'administrator');
	if (target.status !== 'done') throw new AppError('NOTHING_TO_UNDO');
	if (IRREVERSIBLE_KINDS.includes(target.kind)) throw new AppError('IRREVERSIBLE');
	if (!target.undone_by) return;
	const operation = referTo(await requireOperation(context, target.undone_by));
	throw new AppError('ALREADY_UNDONE', {}, [{ operation }]);
}

function rootOf(db: Database, { key, root_key }: OperationRow): Promise<OperationRow> {
	return db
		.selectFrom('operation')
		.selectAll()
		.where('key', '=', root_key ?? key)
		.executeTakeFirstOrThrow();
}

async function recordUndo(
	db: Database,
	undoId: string,
	target: OperationRow,
	root: OperationRow
): Promise<void> {
	const update = db.updateTable('operation');
	await update.set({ undoes: target.id, root_key: root.key }).where('id', '=', undoId).execute();
	await update.set({ undone_by: undoId }).where('id', '=', target.id).execute();
	await update.set({ is_reverted: !root.is_reverted }).where('id', '=', root.id).execute();
}
