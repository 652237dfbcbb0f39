import type { OperationKind } from '$lib/contract/operation';
import type { Plan } from '../changes/plan';
import type { Kind, Planning } from './kind';

/** What the engine is given of the library, which it does not import. */
export interface Domain {
	kindNamed(name: OperationKind): Kind<unknown>;
	/** Adds what follows from a plan. */
	complete(context: Planning, plan: Plan): Promise<void>;
	/** What an outside system would refuse of a plan, for a preview. */
	inspect(context: Planning, plan: Plan): Promise<void>;
	/** Plans taking back an operation's committed batches. */
	takeBack(context: Planning, operationKey: number): AsyncIterable<Plan>;
}
