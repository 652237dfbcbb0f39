import { isDeepStrictEqual } from 'node:util';
import type { ChangeSet } from '$lib/server/engine/changes/change-log';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import type { Plan } from '$lib/server/engine/changes/plan';
import { lastChangeOfDecision } from '$lib/server/engine/changes/provenance';
import type { Scope } from '$lib/server/platform/database';
import { undoBlockedBy } from './blocked';

export async function revertDecisions(
	scope: Scope,
	plan: Plan,
	{ decisions }: ChangeSet
): Promise<void> {
	const current = await readDecisions(
		scope,
		decisions.map(({ name }) => name)
	);
	for (const { name, before, after } of decisions) {
		const now = current.get(name) ?? null;
		if (![before, after].some((value) => isDeepStrictEqual(now, value))) {
			throw undoBlockedBy(await lastChangeOfDecision(scope, name));
		}
		plan.decide(name, now, before);
	}
}
