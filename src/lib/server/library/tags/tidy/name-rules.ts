import { isSystemName, nameProblem, tidyName } from '$lib/contract/names';
import { describeRule } from '$lib/contract/rule';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { TidiedArrival } from '$lib/server/engine/changes/rule-effects';
import { readRules } from '$lib/server/library/policy/stored-rules';
import type { Scope } from '$lib/server/platform/database';
import { applySteps } from './steps';

/**
 * Runs each name rule once, oldest first, on names that no tag holds. It gives those that change, and
 * notes them in the plan. A rule that would leave no valid, ordinary name passes that name over.
 * `uses` says how many items come with a name, which decides between new spellings of one.
 */
export async function tidyNewNames(
	scope: Scope,
	plan: Plan,
	names: string[],
	uses?: ReadonlyMap<string, number>
): Promise<TidiedArrival[]> {
	const rules = names.length > 0 ? await readRules(scope, 'steps') : [];
	if (rules.length === 0) return [];
	const arrivals = names
		.filter((name) => !isSystemName(name))
		.map((from): TidiedArrival => ({ from, to: tidyName(from), rules: [] }));
	for (const { id, name, paused, steps = [] } of rules) {
		if (paused) continue;
		const rule = { id, text: name ?? describeRule({ steps }) };
		const texts = await applySteps(
			scope,
			steps,
			arrivals.map(({ from, to }) => ({ text: to, uses: uses?.get(from) ?? 1 }))
		);
		for (const [at, arrival] of arrivals.entries()) {
			const text = texts[at] as string;
			if (text === arrival.to || nameProblem(text) || isSystemName(text)) continue;
			arrival.to = text;
			arrival.rules.push(rule);
		}
	}
	const changed = arrivals.filter(({ from, to }) => to !== tidyName(from));
	for (const arrival of changed)
		if (!plan.tidiedNames.has(arrival.from)) plan.tidiedNames.set(arrival.from, arrival);
	return changed.map(({ from }) => plan.tidiedNames.get(from) as TidiedArrival);
}
