import type { Operation } from '$lib/contract/operation';
import type { OperationKind } from '$lib/contract/operation-ref';

/** These can commit in parts, from their start on. The others commit at the moment they finish. */
const IN_PARTS: OperationKind[] = ['import', 'pull_source', 'undo', 'undo_many', 'rewind'];

/** The last moment at which nothing of a finished operation had happened. */
export function justBefore({ kind, created_at, finished_at }: Operation): string {
	const changedAt = IN_PARTS.includes(kind) ? created_at : (finished_at ?? created_at);
	return new Date(Date.parse(changedAt) - 1).toISOString();
}
