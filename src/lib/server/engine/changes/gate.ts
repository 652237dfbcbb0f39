import type { Scope } from '$lib/server/platform/database';
import type { Plan } from './plan';

/** Runs after a plan is written, in the same transaction. */
export type AfterWrite = (storedKey: (key: number) => number) => Promise<void>;

/** Lets an outside system take part in an operation. It sees each plan before it is written. */
export interface Gate {
	/** May refuse the plan, or throw a `Detour`. */
	prepare(scope: Scope, plan: Plan): Promise<AfterWrite | void>;
	/** In place of `prepare`, for the rollback of committed parts. */
	bypass(scope: Scope, plan: Plan): Promise<AfterWrite | void>;
}

/** Slow work to do outside the transaction, after which the operation is planned again. */
export class Detour extends Error {
	constructor(
		readonly take: (checkpoint: (done: number, total: number) => Promise<void>) => Promise<void>
	) {
		super('Detour');
	}
}
