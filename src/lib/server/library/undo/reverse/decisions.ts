import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import type { Plan } from '$lib/server/engine/changes/plan';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { counts, isOwn, LOGGED, type Shift } from '../log/standing';
import type { Reversal } from './reversal';

interface DecisionEntry {
	name: string;
	rootKey: number;
	isOwn: boolean;
	counts: boolean;
	before: unknown;
	after: unknown;
}

/** Oldest first. Without a name, of every decision that the shifted operations changed. */
export function decisionEntries(
	{ db, tenantId }: Scope,
	shift: Shift,
	name?: string
): Promise<DecisionEntry[]> {
	const logged = sql`${LOGGED} join decision_change using (seq)`;
	return selectJson(
		db,
		sql`select name, root.key as "rootKey", ${isOwn(shift)} as "isOwn", ${counts(shift)} as counts, before, after
			from ${logged} where change_set.tenant_id = ${tenantId}
				and name in (${name ?? sql`select name from ${logged} where ${isOwn(shift)}`})
			order by seq`
	);
}

export async function* reverseDecisions({
	changes,
	shift,
	blockers
}: Reversal): AsyncGenerator<Plan> {
	const histories = new Map<string, DecisionEntry[]>();
	for (const entry of await decisionEntries(changes.context, shift))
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
