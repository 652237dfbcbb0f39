import type { RawBuilder } from 'kysely';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { lastWrite, type HistoryEntry, type History } from '../log/row-history';
import type { PendingChanges } from '../planning/pending-changes';

/** What the stages of one redo from the log share. */
export interface RedoContext {
	changes: PendingChanges;
	root: OperationRow;
	checkOptions: CheckOptions;
	createsTags: boolean;
	/** The last change set of the operation's first run. Every redo repeats that run. */
	lastSeq: number;
	/** Chooses that run's log rows. */
	isOriginal: RawBuilder<unknown>;
}

export function originalEntries<State>(
	{ root, lastSeq }: RedoContext,
	history: History<State>
): HistoryEntry<State>[] {
	return history.filter(({ rootKey, seq }) => rootKey === root.key && seq <= lastSeq);
}

/** Whether a later operation set the field. A redo must not overwrite that. */
export function wasSetLater<State>(
	{ root }: RedoContext,
	history: History<State>,
	field: keyof State & string
): boolean {
	return (lastWrite(history, field)?.rootKey ?? 0) > root.key;
}
