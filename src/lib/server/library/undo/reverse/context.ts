import type { Kind } from '$lib/server/engine/operations/kind';
import type { UndoTarget } from '../log/standing';
import type { PendingChanges } from '../planning/pending-changes';

/** What the stages of one undo share. */
export interface UndoContext {
	changes: PendingChanges;
	target: UndoTarget;
	/** The kind of each operation in the target, by its key. */
	kinds: Map<number, Kind<unknown>>;
	/** The later operations that make it refuse. A rollback goes ahead in spite of them. */
	blockers: Set<number>;
	isRollback: boolean;
}
