import {
	EDITOR_KINDS,
	IRREVERSIBLE_KINDS,
	isUnfinished,
	type Operation
} from '$lib/contract/operation';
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
		!IRREVERSIBLE_KINDS.includes(operation.kind) &&
		isInCharge(operation) &&
		(may('administrator') || [...EDITOR_KINDS, 'undo'].includes(operation.kind))
	);
}

export function undoVerb(operation: Operation): 'Undo' | 'Redo' {
	return operation.kind === 'undo' && !operation.result?.is_redo ? 'Redo' : 'Undo';
}
