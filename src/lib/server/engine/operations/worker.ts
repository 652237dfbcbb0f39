import { sql } from 'kysely';
import type { OperationKind } from '$lib/contract/operation-ref';
import type { TraceKind } from '$lib/contract/support';
import type { Actor } from '$lib/server/platform/actor';
import type { Translate } from '$lib/server/platform/catalogue';
import { certificateRemedy } from '$lib/server/platform/certificate';
import {
	isAnyKey,
	isConnectionFault,
	lockId,
	selectValue,
	type Database
} from '$lib/server/platform/database';
import { isOutOfSpace, type DatabaseDisk } from '$lib/server/platform/disk';
import { AppError, report } from '$lib/server/platform/errors';
import type { Logger } from '$lib/server/platform/logger';
import { PREPARED } from '$lib/server/platform/prepared';
import type { CallContext, TokenSource } from '$lib/server/platform/service-client';
import type { Bookmark } from '$lib/server/platform/tables';
import type { Trace } from '$lib/server/platform/trace';
import type { WriteHook } from '../changes/write-hook';
import type { OperationRow } from '../changes/operation-rows';
import type { Domain } from './domain';
import { Cancelled, Job, Superseded } from './job';
import { runOperation, stopOperation } from './run';
import { KeyedMutex } from './keyed-mutex';

const SWEEP_INTERVAL_MS = 2_000;
const ORPHANED_AFTER = sql`interval '5 seconds'`;
/** An operation that takes the process down with it must not do so for ever. */
const MOST_ATTEMPTS = 10;

type Waiting = Pick<OperationRow, 'key' | 'tenant_id'>;

/** What an operation's next attempt must know, and the database could not be told. */
interface RetryState {
	operation: Waiting;
	/** It has failed, and is only to be taken back. */
	rollback?: Bookmark['rollback'];
	lacksSpace?: boolean;
}

export interface WorkerParts {
	db: Database;
	/** Apart from `db`, so that operations never keep a read waiting. */
	workDb: Database;
	/** One connection, which holds the claims of all this process's operations. */
	claimDb: Database;
	disk: DatabaseDisk;
	log: Logger;
	translate: Translate;
	traces: { begin(kind: TraceKind, correlationId: string): Trace };
	/** Refuses someone who has lost their access since they asked. */
	requireStanding(actor: Omit<Actor, 'name'>): Promise<void>;
	/** There is no token for work that another process began. */
	hookFor(
		operation: OperationRow,
		context: Pick<CallContext, 'log' | 'trace'>,
		token: TokenSource | undefined
	): WriteHook;
	/** Refuses what the real gate would, as far as is known without a call. */
	hookForPreview(kind: OperationKind): WriteHook;
}

/** Runs this process's operations at once, and sweeps up those that a crash left behind. */
export class Worker {
	readonly mutex = new KeyedMutex();
	readonly #attempts = new Map<number, Promise<void>>();
	readonly #tokens = new Map<number, TokenSource>();
	readonly #retryStates = new Map<number, RetryState>();
	#sweeper: NodeJS.Timeout | undefined;
	#isStopped = false;

	constructor(
		readonly domain: Domain,
		readonly parts: WorkerParts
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

	/** Whether a full disk keeps this operation, or else any, from ending. */
	isWaitingForSpace(key?: number): boolean {
		return [...this.#retryStates.values()].some(
			({ operation, lacksSpace }) => lacksSpace && operation.key === (key ?? operation.key)
		);
	}

	/**
	 * Resolves when this process's attempt has ended. Another replica may have claimed the operation
	 * instead.
	 */
	run({ key, tenant_id }: Waiting, token?: TokenSource): Promise<void> {
		if (token) this.#tokens.set(key, token);
		const underWay = this.#attempts.get(key);
		if (underWay) return underWay;
		const attempt = this.mutex
			.acquire(`tenant ${tenant_id}`)
			.then((releaseLock) => this.#claim(key, releaseLock).finally(releaseLock))
			// An interrupted attempt keeps the token for the next.
			.then(() => {
				this.#tokens.delete(key);
				this.#retryStates.delete(key);
			})
			.catch(async (err) => {
				if (isOutOfSpace(await this.parts.disk.explain(err)))
					this.#updateRetryState({ key, tenant_id }, { lacksSpace: true });
				this.parts.log.warn({ err }, 'An operation was interrupted, and will resume');
			})
			.finally(() => this.#attempts.delete(key));
		this.#attempts.set(key, attempt);
		return attempt;
	}

	#updateRetryState(operation: Waiting, news: Omit<RetryState, 'operation'>): void {
		this.#retryStates.set(operation.key, {
			...this.#retryStates.get(operation.key),
			...news,
			operation
		});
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
			// This also keeps the claims' connection from being closed as idle.
			const waiting = await this.parts.claimDb
				.selectFrom('operation')
				.select(['key', 'tenant_id'])
				.where(sql<boolean>`status in ('queued', 'running')`)
				.where(sql<boolean>`(status = 'running' or updated_at < now() - ${ORPHANED_AFTER})`)
				.orderBy('key')
				.execute();
			// One that has ended elsewhere is run too, which clears its setback.
			const retried = [...this.#retryStates.values()].map(({ operation }) => operation);
			// Each try on a full disk could stop the database again.
			const mustWait = this.isWaitingForSpace() && (await this.parts.disk.isFull());
			if (!mustWait) for (const operation of [...waiting, ...retried]) void this.run(operation);
		} catch (err) {
			this.parts.log.debug({ err }, 'Could not look for unfinished operations');
		}
		if (!this.#isStopped)
			this.#sweeper = setTimeout(() => this.#sweep(), SWEEP_INTERVAL_MS).unref();
	}

	/**
	 * Claims the operation with a lock held by a connection, so a crash frees it at once. If only that
	 * connection is lost, the count of attempts lets just the latest one commit.
	 */
	async #claim(key: number, releaseLock: () => void): Promise<void> {
		if (this.#isStopped) return;
		const { claimDb } = this.parts;
		const lock = lockId(`operation ${key}`);
		const isOurs = await selectValue(claimDb, sql`pg_try_advisory_lock(${lock}) ${PREPARED}`);
		if (!isOurs) return;
		try {
			const operation = await this.parts.workDb
				.updateTable('operation')
				.set({ status: 'running', attempts: sql`attempts + 1` })
				.where('key', '=', key)
				.where('status', 'in', ['queued', 'running'])
				.returningAll()
				.modifyEnd(PREPARED)
				.executeTakeFirst();
			if (operation) await this.#perform(operation, releaseLock);
		} finally {
			// The caller need not wait for this. If the connection is lost, so is the lock.
			sql`select pg_advisory_unlock(${lock}) ${PREPARED}`
				.execute(claimDb)
				.catch((err) => this.parts.log.debug({ err }, 'Could not give up a claim'));
		}
	}

	async #perform(operation: OperationRow, releaseLock: () => void): Promise<void> {
		const { id, kind: kindName, correlation_id: correlationId, attempts } = operation;
		const kind = this.domain.kindNamed(kindName);
		const log = this.parts.log.child({ correlationId, operationId: id, kind: kindName });
		const trace = this.parts.traces.begin('operation', correlationId);
		trace.tenantId = operation.tenant_id;
		trace.facts.person = { id: operation.created_by, name: operation.created_by_name };
		trace.facts.operation_id = id;
		const token = this.#tokens.get(operation.key);
		const hook = this.parts.hookFor(operation, { log, trace }, token);
		const { db: pool, workDb, translate } = this.parts;
		const parts = { pool, workDb, log, trace, token, hook, mutex: this.mutex };
		const job = new Job(operation, parts, releaseLock);
		const decided = job.bookmark?.rollback ?? this.#retryStates.get(operation.key)?.rollback;
		const run = async (): Promise<void> => {
			if (operation.cancel_requested || decided) throw new Cancelled();
			if (attempts > MOST_ATTEMPTS) throw new AppError('OPERATION_ABANDONED');
			const { created_by, tenant_id: tenantId, roles } = operation;
			await this.parts.requireStanding({ id: created_by, tenantId, roles });
			await runOperation(this.domain, job, kind);
			log.info('Operation done');
		};
		const stop = async (caught: unknown): Promise<void> => {
			const thrown = await this.parts.disk.explain(caught);
			const isCutOff = isConnectionFault(thrown) || certificateRemedy(thrown);
			if (thrown instanceof Superseded || isCutOff) throw thrown;
			const reporter = { log, correlationId, trace, translate };
			const reported = thrown instanceof Cancelled ? undefined : report(thrown, reporter);
			const error = reported && { status: reported.status, failure: reported.failure };
			const rollback = decided ?? { error };
			this.#updateRetryState(operation, { rollback });
			await stopOperation(this.domain, job, kind, rollback);
			if (!rollback.error) log.info('Operation cancelled');
		};
		try {
			await run().catch(stop);
		} catch (error) {
			if (error instanceof Superseded) return log.info('Operation cancelled, or taken over');
			trace.noteCause(error);
			throw error;
		} finally {
			job.end();
			trace.end({ isWrite: true });
		}
	}
}
