import type { Domain } from '$lib/server/engine/operations/domain';
import { forgetUndoRoots, recordedUndoRoots, setReverted } from './chains';
import { inStages, type Cursor } from './planning/stages';
import { reversePass } from './reverse/pass';

/** Rolls back a stopped operation: undoes what it did or redid so far, and reapplies what it undid. */
export const rollBack: Domain['rollBack'] = async (context, operation, at) => {
	const { db } = context;
	const { undone, redone } = await recordedUndoRoots(db, operation.key);
	const applied = undone.length + redone.length > 0 ? redone : [operation];
	if (!at) {
		await setReverted(db, applied, true);
		await setReverted(db, undone, false);
	}
	const passes = [
		...(applied.length > 0 ? [await reversePass(context, applied, 'rollback')] : []),
		...(undone.length > 0 ? [await reversePass(context, undone, 'reinstate')] : [])
	];
	const stages = inStages(passes, true, at as Cursor | undefined);
	return {
		...stages,
		async record() {
			if (!stages.rest()) await forgetUndoRoots(db, operation);
		}
	};
};
