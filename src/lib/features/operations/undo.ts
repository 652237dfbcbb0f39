import type { Operation } from '$lib/contract/operation';

export function canUndo(operation: Operation): boolean {
	return operation.status === 'done' && !operation.undone_by;
}

export function undoVerb(operation: Operation): 'Undo' | 'Redo' {
	return operation.kind === 'undo' ? 'Redo' : 'Undo';
}
