import type { RowOfSort } from '$lib/contract/inbox';
import { rulesWithProblems } from '$lib/server/library/rules/list';
import type { Scope } from '$lib/server/platform/database';
import { sectionOf, type Section } from './section';

/** A rule that a person paused is as they want it, whatever else is wrong with it. */
export async function stoppedRules(scope: Scope): Promise<Section<RowOfSort<'rule'>>> {
	const rules = await rulesWithProblems(scope);
	return sectionOf(
		rules.flatMap(({ ref: rule, stored, problem }) =>
			problem && !stored.paused ? { sort: 'rule', id: `rule ${rule.id}`, rule, problem } : []
		)
	);
}
