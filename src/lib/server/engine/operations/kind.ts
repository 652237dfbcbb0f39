import type { OperationResult } from '$lib/contract/operation';
import type { OperationKind } from '$lib/contract/operation-ref';
import type { Acting, Role } from '$lib/server/platform/actor';
import type { Database } from '$lib/server/platform/database';
import type { CallContext, TokenSource } from '$lib/server/platform/service-client';
import type { Origin } from '$lib/server/platform/tables';
import type { OperationRow } from '../changes/operation-rows';
import type { Plan } from '../changes/plan';
import { CURATION, type CheckOptions } from '../changes/check-options';
import type { ReadAhead } from './read-ahead';

/** A preview plans in a read-only snapshot; a real run, under the tenant's lock. */
export interface PlanContext extends Acting {
	/** The operation being run. A preview has none, and writes none of its plans. */
	operation?: OperationRow;
	/** From an operation's second part on. */
	readAhead?: ReadAhead;
	kindNamed(name: OperationKind): Kind<unknown>;
	/** Checks a plan now, as the runner will, for a kind that needs to know what the checks leave out. */
	check(plan: Plan): Promise<void>;
}

/** Work with an outside system. `db` is the pool, and no lock is held. */
export interface ExternalCallContext extends Acting, Omit<CallContext, 'token'> {
	/** A preview has none, and changes nothing outside. */
	operation?: OperationRow;
	/** There is none for work that no request is waiting for. */
	token: TokenSource | undefined;
	/** Publishes progress, and throws once the work has been cancelled. */
	checkpoint(progress?: { done: number; total: number }): Promise<void>;
}

export interface Planned {
	/** A real run writes each plan before it asks for the next. */
	plans: Iterable<Plan> | AsyncIterable<Plan>;
	summary(result: OperationResult): string;
	/** What the result and the preview say beyond the counts. Asked after the plans. */
	details?(): Partial<OperationResult>;
	tagKey?: number;
	itemKey?: number;
	/** The end of the progress bar, where the first plan does not show it. */
	total?: number;
	/**
	 * Asked after the plans. Given a place, the runner commits, lets other changes in, and plans
	 * again from there. It resumes after a crash, and takes the parts back on a failure or a cancel.
	 */
	rest?(): { at: unknown; done?: number } | undefined;
	/** Its later plans read what its earlier ones wrote, so a preview must write them and roll back. */
	buildsOnItself?: boolean;
	/** Bookkeeping of its own, in the same transaction as the plans. */
	record?(storedKey: (key: number) => number): Promise<void>;
}

/** What the last committed part left. */
export interface Resumption {
	at: unknown;
	soFar: OperationResult;
}

type Redo<Input> =
	/** Plans the stored request again, less any fields that held only at the time. */
	| { from: 'request'; without?: string[] }
	/** Repeats the logged intents, because the request could select other items by now. */
	| { from: 'log'; createsTags(input: Input): boolean };

/** `plan` reads the request and plans. It writes nothing, and its plans are checked afterwards. */
export interface Kind<Input> {
	role: Role;
	checkOptions: CheckOptions;
	/** Left out, it is `edit` for a kind that edits items, and else `curation`. */
	origin?: Origin;
	/** How it is redone once undone. `never` is for what cannot be undone. */
	redo: Redo<Input> | 'never';
	/** Its preview names a few of the items that will change. */
	previewsItems?: boolean;
	/** How history reads until the operation is done: "Merging tags". */
	label(input: Input): string;
	/** Checks a request before it is queued or previewed, and adds what history should keep. */
	accept?(acting: Acting, input: Input): Promise<Input>;
	/** Runs before `plan`, which gets what it returns. It runs again if no part has committed. */
	callExternal?(context: ExternalCallContext, input: Input): Promise<Input>;
	plan(context: PlanContext, input: Input, resumed?: Resumption): Promise<Planned>;
	/** Runs when the operation ends, however it ends. */
	cleanUp?(db: Database, input: Input): Promise<void>;
}

/** What most changes to the vocabulary have in common. */
export const CURATION_KIND = {
	role: 'administrator',
	checkOptions: CURATION,
	redo: { from: 'request' }
} as const;

export function isRedoneFromLog({ redo }: Kind<unknown>): boolean {
	return redo !== 'never' && redo.from === 'log';
}

export function originOf(kind: Pick<Kind<unknown>, 'origin' | 'checkOptions'>): Origin {
	return kind.origin ?? (kind.checkOptions.editsItems ? 'edit' : 'curation');
}
