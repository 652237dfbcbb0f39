import { isDeepStrictEqual } from 'node:util';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import type { Plan } from '$lib/server/engine/changes/plan';
import { decisionEntries, type DecisionEntry } from '../log/decision-history';
import type { Reversal } from './reversal';

export async function* reverseDecisions({
	changes,
	target,
	blockers
}: Reversal): AsyncGenerator<Plan> {
	const histories = new Map<string, DecisionEntry[]>();
	for (const entry of await decisionEntries(changes.context, target))
		histories.set(entry.name, [...(histories.get(entry.name) ?? []), entry]);
	if (histories.size === 0) return;
	const current = await readDecisions(changes.context, [...histories.keys()]);

	const plan = changes.newPlan();
	for (const [name, history] of histories) {
		const wished = history.findLast(({ counts }) => counts)?.after ?? null;
		const own = history.find(({ isOwn }) => isOwn) as DecisionEntry;
		const later = history.slice(history.indexOf(own)).filter(({ counts }) => counts);
		// A decision is one value, so a later one has the earlier one in it.
		if (!isDeepStrictEqual(wished, own.before))
			for (const { rootKey } of later) blockers.add(rootKey);
		plan.decide(name, current.get(name) ?? null, wished);
	}
	await changes.check(plan);
	yield* changes.offer(plan);
}
