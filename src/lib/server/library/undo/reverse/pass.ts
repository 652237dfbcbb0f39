import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import { CURATION, EXEMPT } from '$lib/server/engine/changes/check-options';
import { isRedoneFromLog, type PlanContext } from '$lib/server/engine/operations/kind';
import { standingRestores } from '../log/restores';
import { isHeavy, nextRange, spansOf } from '../log/spans';
import { ALL_ITEMS } from '../log/standing';
import { blockedByRoots, throwAsBlocked } from '../planning/blockers';
import { PendingChanges } from '../planning/pending-changes';
import { waitsForItems, type Pass } from '../planning/stages';
import { reverseDecisions } from './decisions';
import { removeCreatedTags } from './existence';
import { reverseItems } from './items';
import { findMergedAway } from './merged-away';
import { nextPart, readRange } from './read-range';
import type { UndoContext } from './context';
import { reverseTagEdits } from './tag-edits';

/**
 * Works out what these operations touched as if they had never been made. With `reinstate`, it
 * does the opposite, for an undo that is rolled back.
 */
export async function reversePass(
	context: PlanContext,
	operations: OperationRow[],
	purpose: 'undo' | 'rollback' | 'reinstate'
): Promise<Pass & { isLarge: boolean }> {
	const isRollback = purpose !== 'undo';
	const keys = operations.map(({ key }) => key);
	const restores = isRollback ? [] : await standingRestores(context, keys);
	const target = { keys, isUndo: purpose !== 'reinstate', restores };
	const kinds = new Map(operations.map(({ key, kind }) => [key, context.kindNamed(kind)]));
	const changes = new PendingChanges(context, {
		rootKey: null,
		checkOptions: isRollback ? EXEMPT : CURATION,
		explain: (error) => throwAsBlocked(context, error)
	});
	const undo: UndoContext = { changes, target, kinds, blockers: new Set(), isRollback };
	const spans = await spansOf(context, target);
	// Curation is undone in one transaction: it is quick at any size, and a half-undone merge would confuse.
	const isLarge = isHeavy(spans) && [...kinds.values()].some(isRedoneFromLog);

	async function unlessBlocked<Next>(next: Next): Promise<Next> {
		if (undo.blockers.size > 0 && !isRollback) throw await blockedByRoots(context, undo.blockers);
		return next;
	}

	return {
		changes,
		isLarge,
		mustStayAtomic: () => waitsForItems(changes),
		stages: [
			async function* (from) {
				if (from === 0) yield* reverseDecisions(undo);
				const next = await reverseTagEdits(undo, 'edits', from);
				if (next === undefined) await findMergedAway(undo);
				return unlessBlocked(next);
			},
			(from) => reverseTagEdits(undo, 'removals', from),
			async function* (from) {
				const isMerging = changes.merging.length > 0;
				const whole = isMerging ? ALL_ITEMS : !isLarge && nextRange(spans, from, Infinity);
				const data = whole
					? await readRange(context, undo, whole)
					: await nextPart(undo, spans, from);
				if (!data) return undefined;
				yield* reverseItems(undo, data);
				return nextRange(spans, data.range[1] + 1)?.[0];
			},
			async (from) => unlessBlocked(await removeCreatedTags(undo, from))
		]
	};
}
