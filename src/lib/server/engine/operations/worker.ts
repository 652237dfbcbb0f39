import { sql } from 'kysely';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Translate } from '$lib/server/platform/catalogue';
import { isAnyKey, isConnectionFault, lockId, type Database } from '$lib/server/platform/database';
import { AppError, report } from '$lib/server/platform/errors';
import type { Logger } from '$lib/server/platform/logger';
import type { CallContext, TokenSource } from '$lib/server/platform/service-client';
import type { Trace } from '$lib/server/platform/trace';
import type { Gate } from '../changes/gate';
import type { OperationRow } from '../changes/operation-rows';
import type { Domain } from './domain';
import { Cancelled, Job } from './job';
import { isAtomic } from './kind';
import { runAtomic } from './run-atomic';
import { abandonBatches, runBatched } from './run-batched';

const SWEEP_INTERVAL_MS = 2_000;
const ORPHANED_AFTER = sql`interval '5 seconds'`;
/** An operation that takes the process down with it must not do so for ever. */
const MOST_ATTEMPTS = 10;

type Waiting = Pick<OperationRow, 'key' | 'tenant_id' | 'kind'>;

export interface WorkerParts {
	db: Database;
	/** Apart from `db`, so that operations waiting their turn never keep a read waiting. */
	workDb: Database;
	log: Logger;
	translate: Translate;
	traces: { begin(kind: 'operation', correlationId: string): Trace };
	/** There is no token for work that another process began. */
	gateFor(
		operation: OperationRow,
		context: Pick<CallContext, 'log' | 'trace'>,
		token: TokenSource | undefined
	): Gate | undefined;
}

/** Runs this process's operations at once, and sweeps up those that a crash left behind. */
export class Worker {
	readonly #attempts = new Map<number, Promise<void>>();
	readonly #tokens = new Map<number, TokenSource>();
	readonly #lanes = new Map<string, LimitFunction>();
	#sweeper: NodeJS.Timeout | undefined;
	#isStopped = false;

	constructor(
		readonly domain: Domain,
		private readonly parts: WorkerParts
	) {}

	start(): void {
		void this.#sweep();
	}

	/** Resolves when the attempts under way have ended. The next start takes up the rest. */
	async stop(): Promise<void> {
		this.#isStopped = true;
		clearTimeout(this.#sweeper);
		await Promise.all(this.#attempts.values());
	}

	/** Resolves when this process has had its try, which another replica may have beaten it to. */
	run({ key, tenant_id, kind }: Waiting, token?: TokenSource): Promise<void> {
		if (token) this.#tokens.set(key, token);
		const underWay = this.#attempts.get(key);
		if (underWay) return underWay;
		// Batched work has a lane of its own, so that small changes need not wait for all of it.
		const laneName = `${isAtomic(this.domain.kindNamed(kind))} ${tenant_id}`;
		const lane = this.#lanes.get(laneName) ?? pLimit(1);
		this.#lanes.set(laneName, lane);
		const inTurn = new Promise<() => void>((begin) => void lane(() => new Promise<void>(begin)));
		const attempt = inTurn
			.then((leaveLane) => this.#claim(key, leaveLane).finally(leaveLane))
			// An interrupted attempt keeps the token for the next.
			.then(() => void this.#tokens.delete(key))
			.catch((err) => this.parts.log.warn({ err }, 'An operation was interrupted, and will resume'))
			.finally(() => this.#attempts.delete(key));
		this.#attempts.set(key, attempt);
		return attempt;
	}

	async #sweep(): Promise<void> {
		try {
			// Queued work is left to the process that received it, and has its token, while that one lives.
			await this.parts.db
				.updateTable('operation')
				.set({ updated_at: sql`now()` })
				.where(isAnyKey('key', [...this.#attempts.keys()]))
				.where('status', '=', 'queued')
				.execute();
			const waiting = await this.parts.db
				.selectFrom('operation')
				.select(['key', 'tenant_id', 'kind'])
				.where(sql<boolean>`status in ('queued', 'running')`)
				.where(sql<boolean>`(status = 'running' or updated_at < now() - ${ORPHANED_AFTER})`)
				.orderBy('key')
				.execute();
			for (const operation of waiting) void this.run(operation);
		} catch (err) {
			this.parts.log.debug({ err }, 'Could not look for unfinished operations');
		}
		if (!this.#isStopped)
			this.#sweeper = setTimeout(() => this.#sweep(), SWEEP_INTERVAL_MS).unref();
	}

	/** The claim is a lock held by the connection, so a crash frees it at once. */
	async #claim(key: number, stepAside: () => void): Promise<void> {
		if (this.#isStopped) return;
		const lock = lockId(`operation ${key}`);
		await this.parts.workDb.connection().execute(async (connection) => {
			const { isOurs } = await connection
				.selectNoFrom(sql<boolean>`pg_try_advisory_lock(${lock})`.as('isOurs'))
				.executeTakeFirstOrThrow();
			if (!isOurs) return;
			try {
				const operation = await connection
					.updateTable('operation')
					.set({ status: 'running', attempts: sql`attempts + 1` })
					.where('key', '=', key)
					.where('status', 'in', ['queued', 'running'])
					.returningAll()
					.executeTakeFirst();
				if (operation) await this.#perform(operation, connection, stepAside);
			} finally {
				await sql`select pg_advisory_unlock(${lock})`.execute(connection);
			}
		});
	}

	async #perform(
		operation: OperationRow,
		connection: Database,
		stepAside: () => void
	): Promise<void> {
		const { id, kind: kindName, correlation_id: correlationId, attempts } = operation;
		const kind = this.domain.kindNamed(kindName);
		const log = this.parts.log.child({ correlationId, operationId: id, kind: kindName });
		const trace = this.parts.traces.begin('operation', correlationId);
		trace.tenantId = operation.tenant_id;
		trace.facts.person = { id: operation.created_by, name: operation.created_by_name };
		trace.facts.operation_id = id;
		const gate = this.parts.gateFor(operation, { log, trace }, this.#tokens.get(operation.key));
		const job = new Job(operation, connection, {
			pool: this.parts.db,
			log,
			gate,
			isBatched: !isAtomic(kind),
			stepAside
		});
		try {
			if (job.operation.cancel_requested) throw new Cancelled();
			if (attempts > MOST_ATTEMPTS) throw new AppError('OPERATION_ABANDONED');
			await (isAtomic(kind) ? runAtomic(this.domain, job, kind) : runBatched(job, kind));
			log.info('Operation done');
		} catch (error) {
			if (isConnectionFault(error)) {
				trace.noteCause(error);
				throw error;
			}
			const reporter = { log, correlationId, trace, translate: this.parts.translate };
			const failure = error instanceof Cancelled ? undefined : report(error, reporter);
			if (isAtomic(kind)) await job.markStopped(job.connection, failure);
			else await abandonBatches(this.domain, job, kind, failure);
			if (!failure) log.info('Operation cancelled');
		} finally {
			trace.end({ isWrite: true });
		}
	}
}
