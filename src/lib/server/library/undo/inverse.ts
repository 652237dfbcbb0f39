import { readChangeSet } from '$lib/server/engine/changes/change-log';
import { Plan } from '$lib/server/engine/changes/plan';
import { lastMoveAmong } from '$lib/server/engine/changes/provenance';
import type { Planning } from '$lib/server/engine/operations/kind';
import { PlannedTree } from '$lib/server/library/tags/tree';
import { undoBlockedBy } from './blocked';
import { revertDecisions } from './revert-decisions';
import { revertItems } from './revert-items';
import { TagReverter } from './revert-tags';

export interface Undoing {
	/** The operation at the start of the chain of undos and redos. */
	rootKey: number;
	/** The change sets to reverse, newest first. */
	seqs: number[];
	/** Leaves alone what cannot be reversed, instead of refusing. */
	insist: boolean;
	/** Skips locked items, as the operation itself would now. */
	obeysLocks?: boolean;
}

/**
 * Reverses change sets from the log alone, so no kind of operation needs an undo of its own.
 * Only the rows that they changed are touched, and later work on those rows is kept.
 */
export async function* inversePlans(context: Planning, undoing: Undoing): AsyncGenerator<Plan> {
	const tags = new TagReverter(context, undoing);
	for (const seq of undoing.seqs) {
		const changes = await tags.workablePart(await readChangeSet(context.db, seq));
		const plan = new Plan();
		await revertItems(context, plan, changes, undoing);
		await tags.revert(plan, changes);
		await revertDecisions(context, plan, changes);
		await requireNoLoop(context, plan);
		yield plan;
	}
}

async function requireNoLoop(context: Planning, plan: Plan): Promise<void> {
	const loop = (await PlannedTree.of(context, plan))?.findLoop();
	if (loop) throw undoBlockedBy(await lastMoveAmong(context, loop.slice(1)));
}
