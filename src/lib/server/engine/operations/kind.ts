import type { Effect, OperationResult } from '$lib/contract/operation';
import type { Actor, Role } from '$lib/server/platform/actor';
import type { Database, Scope } from '$lib/server/platform/database';
import type { Plan } from '../changes/plan';

/** A preview plans in a read-only snapshot; a real run, under the tenant's lock. */
export interface Planning extends Scope {
	actor: Actor;
	/** Whether a TAG service is connected. */
	sharesTags?: boolean;
}

export interface Proposal {
	/** A real run writes each plan before it asks for the next. No item is in two of them. */
	plans: Iterable<Plan> | AsyncIterable<Plan>;
	/** Given when the plans are made one by one, so that progress can be told. */
	extent?: { plans: number; items: number };
	summary(effect: Effect): string;
	tagKey?: number;
	itemKey?: number;
	resultingCount?: number;
	isRedo?: boolean;
	/** Bookkeeping of its own, in the same transaction as the plans. */
	record?(operationId: string, storedKey: (key: number) => number): Promise<void>;
}

interface Described<Input> {
	role: Role;
	/** How history reads until the operation is done: "Merging tags". */
	label(input: Input): string;
}

/** All or nothing: one transaction. `propose` checks and plans, and writes nothing. */
export interface AtomicKind<Input> extends Described<Input> {
	propose(context: Planning, input: Input): Promise<Proposal>;
}

export interface Batch {
	plan: Plan;
	/** The progress once this batch is committed. No item is in two batches. */
	done: number;
	/** Covers the earlier batches too. */
	report?: OperationResult['report'];
}

/**
 * Commits batch by batch, so that other changes get in between. It resumes from `done` after a
 * crash, and its batches are undone when it fails or is cancelled.
 */
export interface BatchedKind<Input> extends Described<Input> {
	total(input: Input): number;
	/** Null when nothing is left. */
	nextBatch(
		context: Planning,
		input: Input,
		done: number,
		soFar: OperationResult
	): Promise<Batch | null>;
	summary(input: Input, result: OperationResult): string;
	/** Runs in the transaction that ends the operation, however it ends. */
	cleanUp(db: Database, input: Input): Promise<void>;
}

export type Kind<Input> = AtomicKind<Input> | BatchedKind<Input>;

export function isAtomic<Input>(kind: Kind<Input>): kind is AtomicKind<Input> {
	return 'propose' in kind;
}
