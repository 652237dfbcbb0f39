import { isUnfinished, type Operation } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import { may, me } from '../account/account';

export type UndoHindrance = 'not_done' | 'permanent' | 'not_allowed';

function isInCharge({ created_by }: Operation): boolean {
	return may(created_by === me().id ? 'editor' : 'administrator');
}

export function canCancel(operation: Operation): boolean {
	return isUnfinished(operation.status) && isInCharge(operation);
}

/** Why the server would refuse this person an undo that names the operation, if it would. */
export function undoHindrance(operation: Operation): UndoHindrance | null {
	if (operation.status !== 'done') return 'not_done';
	if (operation.undo_role === null) return 'permanent';
	return may(operation.undo_role) && isInCharge(operation) ? null : 'not_allowed';
}

export function canUndo(operation: Operation): boolean {
	return !operation.is_undone && !undoHindrance(operation);
}

export function undoVerb(operation: Operation): 'Undo' | 'Redo' {
	return ['undo', 'undo_many'].includes(operation.kind) && !operation.result?.is_redo
		? 'Redo'
		: 'Undo';
}

/** A plain `undo` is refused for an operation that has been undone before, even if it was redone. */
export function undoRequest(operations: Operation[]): OperationRequest {
	const [first] = operations;
	return first && operations.length === 1 && !first.undone_by
		? { kind: 'undo', operation_id: first.id }
		: { kind: 'undo_many', operation_ids: operations.map(({ id }) => id) };
}
