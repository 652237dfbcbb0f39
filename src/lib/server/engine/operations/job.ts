import { setTimeout as sleep } from 'node:timers/promises';
import { sql, type RawBuilder, type Updateable } from 'kysely';
import type { Acting } from '$lib/server/platform/actor';
import { tryLockTenant, type Database } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import type { Bookmark, Tables } from '$lib/server/platform/tables';
import { ChangeWriter } from '../changes/change-writer';
import { ExternalCallsNeeded, type WriteHook } from '../changes/write-hook';
import type { OperationRow } from '../changes/operation-rows';
import type { ExternalCallContext } from './kind';
import type { KeyedMutex } from './keyed-mutex';

const PROGRESS_INTERVAL_MS = 150;
const LOCKED_OUT = Symbol();

export class Cancelled extends Error {}

/** The operation has ended meanwhile, or another attempt has taken it over. */
export class Superseded extends Error {}

type Work<Result> = (acting: Acting, writer: ChangeWriter) => Promise<Result>;

export interface JobParts extends Pick<ExternalCallContext, 'log' | 'trace' | 'token'> {
	/** For what others must see while the work's transaction is open. */
	pool: Database;
	workDb: Database;
	hook: WriteHook;
	mutex: KeyedMutex;
}

/** One attempt at a claimed operation. It holds a connection only while a transaction is open. */
export class Job {
	/** As last committed. */
	bookmark: Bookmark | null;
	#lastReport = Date.now();
	#releaseLock: (() => void) | undefined;
	#releaseLongWorkLock: (() => void) | undefined;
	#isPastCancelling = false;

	constructor(
		readonly operation: OperationRow,
		readonly parts: JobParts,
		releaseFirstLock: () => void
	) {
		this.bookmark = operation.bookmark;
		this.#releaseLock = releaseFirstLock;
	}

	/** `work` may run more than once, and only its last transaction commits. */
	async commit<Result>(work: Work<Result>): Promise<Result> {
		for (;;) {
			this.#releaseLock ??= await this.#waitFor(`tenant ${this.operation.tenant_id}`);
			try {
				const result = await this.#transact(work);
				if (result !== LOCKED_OUT) {
					this.#unlock();
					return result;
				}
				await this.checkpoint();
			} catch (error) {
				this.#unlock();
				if (!(error instanceof ExternalCallsNeeded)) throw error;
				await error.run((done, total) => this.checkpoint({ done, total }));
			}
		}
	}

	/** Lets other changes in while `work` runs. What cannot be undone is not cancelled once it is done. */
	async runExternalCalls<Result>(
		work: (context: ExternalCallContext) => Promise<Result>,
		{ isPermanent }: { isPermanent: boolean }
	): Promise<Result> {
		const { operation } = this;
		const { pool: db, log, trace, token } = this.parts;
		this.#unlock();
		// Store a bookmark, so that a cancel waits for the calls to stop. Otherwise it could report
		// "cancelled" for work that then happens.
		if (isPermanent) await this.save(db, { bookmark: '{}' });
		const result = await work({
			...this.#acting(db),
			...{ operation, correlationId: operation.correlation_id, log, trace, token },
			checkpoint: (progress) => this.checkpoint(progress)
		});
		this.#isPastCancelling = isPermanent;
		return result;
	}

	/** One operation in parts runs at a time, so that a small change waits for one part at most. */
	async waitForLongWork(): Promise<void> {
		if (this.#releaseLongWorkLock) return;
		this.#unlock();
		this.#releaseLongWorkLock = await this.#waitFor(`long work ${this.operation.tenant_id}`);
	}

	end(): void {
		this.#unlock();
		this.#releaseLongWorkLock?.();
	}

	/** For upkeep that only speeds things up. Its failure must not take committed work back. */
	async maintain(statement: RawBuilder<unknown>): Promise<void> {
		await statement
			.execute(this.parts.pool)
			.catch((err) => this.parts.log.warn({ err }, 'The database could not be tidied'));
	}

	/** Publishes progress now and then, and stops the work if someone has cancelled it. */
	async checkpoint(progress?: { done: number; total: number }): Promise<void> {
		if (Date.now() - this.#lastReport < PROGRESS_INTERVAL_MS) return;
		this.#lastReport = Date.now();
		// Work in parts shows what is committed.
		const isShown = progress && !this.bookmark;
		await this.save(
			this.parts.pool,
			isShown ? { progress_done: Math.floor(progress.done), progress_total: progress.total } : {}
		);
	}

	/**
	 * Updates the operation's row. Call it in the work's transaction, so that a cancel or a takeover
	 * cannot race the commit.
	 */
	async save(db: Database, values: Updateable<Tables['operation']>): Promise<void> {
		const isStopping = values.status === 'failed' || values.status === 'cancelled';
		const mayCancel = !isStopping && !this.bookmark?.rollback && !this.#isPastCancelling;
		const row = await db
			.updateTable('operation')
			.set({ ...values, updated_at: sql`now()` })
			.$if(!!values.status, (update) => update.set('finished_at', sql`clock_timestamp()`))
			.where('key', '=', this.operation.key)
			.where('status', '=', 'running')
			.where('attempts', '=', this.operation.attempts)
			.returning('cancel_requested')
			.modifyEnd(PREPARED)
			.executeTakeFirst();
		if (!row) throw new Superseded();
		if (row.cancel_requested && mayCancel) throw new Cancelled();
	}

	#acting(db: Database): Acting {
		const { tenant_id: tenantId, created_by: id, created_by_name: name, roles } = this.operation;
		return { db, tenantId, actor: { id, name, tenantId, roles } };
	}

	#transact<Result>(work: Work<Result>): Promise<Result | typeof LOCKED_OUT> {
		const { key, tenant_id: tenantId, created_by: actorId } = this.operation;
		return this.parts.workDb.transaction().execute(async (db) => {
			if (!(await tryLockTenant({ db, tenantId }))) return LOCKED_OUT;
			const writer = new ChangeWriter({ db, tenantId, actorId }, key);
			const result = await work(this.#acting(db), writer);
			await writer.stampChangeSets();
			return result;
		});
	}

	async #waitFor(queue: string): Promise<() => void> {
		const turn = this.parts.mutex.acquire(queue);
		try {
			for (;;) {
				const end = await Promise.race([turn, sleep(PROGRESS_INTERVAL_MS, null, { ref: false })]);
				if (end) return end;
				await this.checkpoint();
			}
		} catch (error) {
			void turn.then((end) => end());
			throw error;
		}
	}

	#unlock(): void {
		this.#releaseLock?.();
		this.#releaseLock = undefined;
	}
}
