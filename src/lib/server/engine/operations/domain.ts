import type { OperationKind } from '$lib/contract/operation';
import type { Acting } from '$lib/server/platform/actor';
import type { OperationRow } from '../changes/operation-rows';
import type { Plan } from '../changes/plan';
import type { Terms } from '../changes/terms';
import type { Kind, Planning, Proposal } from './kind';

/** Serves one transaction or one preview. */
export interface Rules {
	/** Refuses a plan, or takes out what may not be done and adds what must follow. */
	check(plan: Plan, terms: Terms): Promise<void>;
	/** How many of the new tags so far count towards their creator's limit. */
	readonly limitedTags: number;
}

/** What the engine is given of the library, which it does not import. */
export interface Domain {
	kindNamed(name: OperationKind): Kind<unknown>;
	rulesFor(acting: Acting): Rules;
	/** Plans taking back the committed parts of an operation that failed or was cancelled. */
	rollBack(
		context: Planning,
		operation: OperationRow,
		at: unknown
	): Promise<Pick<Proposal, 'plans' | 'rest' | 'record'>>;
}

export function startPlanning(
	domain: Domain,
	{ db, tenantId, actor }: Acting,
	{ terms }: Pick<Kind<unknown>, 'terms'>,
	operation?: OperationRow
): Planning & { rules: Rules } {
	const rules = domain.rulesFor({ db, tenantId, actor });
	const check = (plan: Plan): Promise<void> => rules.check(plan, plan.terms ?? terms);
	return { db, tenantId, actor, operation, rules, check, kindNamed: domain.kindNamed };
}
