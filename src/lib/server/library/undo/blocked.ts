import { IRREVERSIBLE_KINDS, type OperationRef } from '$lib/contract/operation';
import { AppError } from '$lib/server/platform/errors';

export function undoBlockedBy(operation: OperationRef | undefined): AppError {
	const isFinal = operation && IRREVERSIBLE_KINDS.includes(operation.kind);
	return new AppError(
		isFinal ? 'UNDO_BLOCKED_FOR_GOOD' : 'UNDO_BLOCKED',
		{ later: operation?.summary ?? '' },
		[{ operation }]
	);
}
