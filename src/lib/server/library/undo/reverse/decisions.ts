import { isDeepStrictEqual } from 'node:util';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import type { Plan } from '$lib/server/engine/changes/plan';
import { groupBy } from '$lib/server/platform/group-by';
import { decisionEntries, type DecisionEntry } from '../log/decision-history';
import type { UndoContext } from './context';

export async function* reverseDecisions({
	changes,
	target,
	blockers
}: UndoContext): AsyncGenerator<Plan> {
	const histories = groupBy(await decisionEntries(changes.context, target), ({ name }) => name);
	if (histories.size === 0) return;
	const current = await readDecisions(changes.context, [...histories.keys()]);

	const plan = changes.newPlan();
	for (const [name, history] of histories) {
		const intended = history.findLast(({ stands }) => stands)?.after ?? null;
		const own = history.find(({ isOwn }) => isOwn) as DecisionEntry;
		const later = history.slice(history.indexOf(own)).filter(({ stands }) => stands);
		// A decision is stored whole, so a later change includes the undone one, and blocks the undo.
		if (!isDeepStrictEqual(intended, own.before))
			for (const { rootKey } of later) blockers.add(rootKey);
		plan.decide(name, current.get(name) ?? null, intended);
	}
	await changes.check(plan);
	yield* changes.buffer(plan);
}
