import type { OperationKind } from '$lib/contract/operation-ref';
import type { Acting } from '$lib/server/platform/actor';
import type { Scope } from '$lib/server/platform/database';
import type { Origin } from '$lib/server/platform/tables';
import type { OperationRow } from '../changes/operation-rows';
import type { Plan } from '../changes/plan';
import type { CheckOptions } from '../changes/check-options';
import { originOf, type Kind, type PlanContext, type Planned } from './kind';

/** Serves one transaction or one preview. */
export interface Checks {
	/** Refuses a plan, or takes out what may not be done and adds what must follow. */
	check(plan: Plan, checkOptions: CheckOptions): Promise<void>;
	/** How many of the new tags so far count towards their creator's limit. */
	readonly limitedTags: number;
}

/** What the engine is given of the library, which it does not import. */
export interface Domain {
	kindNamed(name: OperationKind): Kind<unknown>;
	checksFor(acting: Acting, origin: Origin): Checks;
	/** Runs in the last transaction of an undo, a redo, a restore or a rollback. */
	afterReversal(scope: Scope): Promise<void>;
	/** Plans taking back the committed parts of an operation that failed or was cancelled. */
	rollBack(
		context: PlanContext,
		operation: OperationRow,
		at: unknown
	): Promise<Pick<Planned, 'plans' | 'rest' | 'record'>>;
}

export function startPlanning(
	domain: Domain,
	{ db, tenantId, actor }: Acting,
	kind: Pick<Kind<unknown>, 'checkOptions' | 'origin'>,
	operation?: OperationRow
): PlanContext & { checks: Checks } {
	const checks = domain.checksFor({ db, tenantId, actor }, originOf(kind));
	const check = (plan: Plan): Promise<void> =>
		checks.check(plan, plan.checkOptions ?? kind.checkOptions);
	return { db, tenantId, actor, operation, checks, check, kindNamed: domain.kindNamed };
}
