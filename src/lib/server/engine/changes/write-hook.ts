import type { Scope } from '$lib/server/platform/database';
import type { Plan } from './plan';

/** Runs after a plan is written, in the same transaction. */
export type AfterWrite = (storedKey: (key: number) => number) => Promise<void>;

/** Lets an outside system take part in an operation. It sees each plan before it is written. */
export interface WriteHook {
	/** May refuse the plan, or throw a `ExternalCallsNeeded`. */
	prepare(scope: Scope, plan: Plan): Promise<AfterWrite | void>;
	/** In place of `prepare`, for the rollback of committed parts. */
	bypass(scope: Scope, plan: Plan): Promise<AfterWrite | void>;
}

/**
 * Thrown by a hook that must call another system. The runner rolls back, makes the calls outside the
 * lock, and plans again.
 */
export class ExternalCallsNeeded extends Error {
	constructor(
		readonly run: (checkpoint: (done: number, total: number) => Promise<void>) => Promise<void>
	) {
		super('ExternalCallsNeeded');
	}
}
