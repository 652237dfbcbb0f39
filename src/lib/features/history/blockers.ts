import type { Failure } from '$lib/contract/envelope';
import type { OperationRef } from '$lib/contract/operation-ref';

/** These name an operation too, but undoing that one would not help. */
const DEAD_ENDS = ['ALREADY_UNDONE', 'IRREVERSIBLE', 'NOTHING_TO_UNDO', 'UNDO_BLOCKED_FOR_GOOD'];

/** The operations that a refused undo or redo could take back as well, to get through. */
export function blockersOf(failure: Failure | null, chosen: OperationRef[]): OperationRef[] {
	if (!failure || DEAD_ENDS.includes(failure.errorCode)) return [];
	const named = (failure.details ?? []).flatMap(({ operation }) => operation ?? []);
	const blockers = new Map(named.map((operation) => [operation.id, operation]));
	for (const { id } of chosen) blockers.delete(id);
	return [...blockers.values()];
}
