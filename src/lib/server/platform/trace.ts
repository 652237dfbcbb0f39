import type { Failure } from '$lib/contract/envelope';
import type { Cause, TraceEntry, TraceKind, UpstreamCall } from '$lib/contract/support';
import { causeOf } from './cause';
import { AppError } from './errors';

/** An import can make thousands of calls. Its first and its last tell the story. */
const FIRST_CALLS = 15;
const LAST_CALLS = 15;

type Facts = Partial<
	Pick<
		TraceEntry,
		'person' | 'page' | 'user_agent' | 'request' | 'operation_id' | 'subject' | 'started_at'
	>
>;

/** Gathers what happens in one piece of work. It is kept if the work fails or changes something. */
export class Trace {
	tenantId: string | undefined;
	/** False for a failure that nobody may have seen, which support then finds only by its ID. */
	isListed = true;
	readonly facts: Facts = {};
	/** Credentials that the work has handled, which an error may quote. */
	readonly secrets = new Set<string>();
	readonly #startedAt = new Date();
	readonly #calls: UpstreamCall[] = [];
	#callsOmitted = 0;
	#failure: TraceEntry['failure'] = null;
	#cause: Cause | null = null;
	#endedAt: number | undefined;
	#isKept = false;

	constructor(
		readonly kind: TraceKind,
		readonly correlationId: string,
		private readonly keep: (trace: Trace) => void
	) {}

	get errorCode(): string | undefined {
		return this.#failure?.error_code;
	}

	/** For work that this one sets off, and which may outlast it. */
	branch(kind: TraceKind, tenantId: string): Trace {
		return Object.assign(new Trace(kind, this.correlationId, this.keep), { tenantId });
	}

	/** Times a call to another system. The function that it gives notes the call, with its outcome. */
	beginCall(
		request: Pick<UpstreamCall, 'service' | 'method' | 'path'>
	): (outcome: Pick<UpstreamCall, 'status' | 'has_failed'>) => void {
		const started = new Date();
		return (outcome) => {
			const timing = { started_at: started.toISOString(), duration_ms: Date.now() - +started };
			if (this.#calls.push({ ...request, ...timing, ...outcome }) <= FIRST_CALLS + LAST_CALLS)
				return;
			this.#calls.splice(FIRST_CALLS, 1);
			this.#callsOmitted++;
		};
	}

	noteFailure(
		{ errorCode, userMessage }: Pick<Failure, 'errorCode' | 'userMessage'>,
		error?: unknown
	): void {
		this.#failure = { error_code: errorCode, user_message: userMessage };
		if (error !== undefined) this.noteCause(error);
		if (error instanceof AppError) this.facts.subject = error.subject;
		// A streamed reply can break long after its status was sent.
		if (this.#endedAt) this.end({ isWrite: false });
	}

	noteCause(error: unknown): void {
		this.#cause = causeOf(error) ?? this.#cause;
	}

	end({ isWrite }: { isWrite: boolean }): void {
		this.#endedAt = Date.now();
		if (this.#isKept || !(isWrite || this.#failure)) return;
		this.#isKept = true;
		this.keep(this);
	}

	/** As gathered. `toRow` makes it fit to store. */
	entry(): TraceEntry {
		return {
			kind: this.kind,
			started_at: this.#startedAt.toISOString(),
			duration_ms: (this.#endedAt ?? Date.now()) - this.#startedAt.getTime(),
			person: null,
			page: null,
			user_agent: null,
			request: null,
			operation_id: null,
			...this.facts,
			calls: this.#calls,
			calls_omitted: this.#callsOmitted,
			failure: this.#failure,
			cause: this.#cause
		};
	}
}
