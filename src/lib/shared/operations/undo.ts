import { isUnfinished, type Operation } from '$lib/contract/operation';
import { may, me } from '../account/account';

function isInCharge({ created_by }: Operation): boolean {
	return may(created_by === me().id ? 'editor' : 'administrator');
}

export function canCancel(operation: Operation): boolean {
	return isUnfinished(operation.status) && isInCharge(operation);
}

export function canUndo(operation: Operation): boolean {
	return (
		operation.status === 'done' &&
		!operation.undone_by &&
		operation.undo_role !== null &&
		may(operation.undo_role) &&
		isInCharge(operation)
	);
}

export function undoVerb(operation: Operation): 'Undo' | 'Redo' {
	return ['undo', 'undo_many'].includes(operation.kind) && !operation.result?.is_redo
		? 'Redo'
		: 'Undo';
}
