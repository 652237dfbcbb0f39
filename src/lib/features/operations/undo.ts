import { IRREVERSIBLE_KINDS, type Operation } from '$lib/contract/operation';

export function canUndo(operation: Operation): boolean {
	return (
		operation.status === 'done' &&
		!operation.undone_by &&
		!IRREVERSIBLE_KINDS.includes(operation.kind)
	);
}

/** The server words an undo “Undid: …”, and the undo of that “Redid: …”. */
export function undoVerb(operation: Operation): 'Undo' | 'Redo' {
	return operation.kind === 'undo' && !operation.summary.startsWith('Redid') ? 'Redo' : 'Undo';
}
