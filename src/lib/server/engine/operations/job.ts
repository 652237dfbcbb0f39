import { sql, type RawBuilder } from 'kysely';
import type { OperationResult } from '$lib/contract/operation';
import { lockTenant, type Database } from '$lib/server/platform/database';
import type { ReportedError } from '$lib/server/platform/errors';
import type { Logger } from '$lib/server/platform/logger';
import { ChangeWriter } from '../changes/change-writer';
import { Detour, type Gate } from '../changes/gate';
import type { OperationRow } from '../changes/operation-rows';
import type { Planning } from './kind';

const PROGRESS_INTERVAL_MS = 150;

export class Cancelled extends Error {}

type Work<Result> = (context: Planning, writer: ChangeWriter) => Promise<Result>;

export interface JobParts {
	/** For what others must see while the work's transaction is open. */
	pool: Database;
	log: Logger;
	gate: Gate | undefined;
	isBatched: boolean;
	/** Lets the operations queued behind this one go ahead. */
	stepAside(): void;
}

/** One attempt at a claimed operation. */
export class Job {
	#lastReport = Date.now();

	constructor(
		readonly operation: OperationRow,
		/** The connection that holds the claim. All the work runs on it. */
		readonly connection: Database,
		private readonly parts: JobParts
	) {}

	/** `work` may run more than once, and only its last transaction commits. */
	async commit<Result>(work: Work<Result>): Promise<Result> {
		for (;;) {
			try {
				return await this.#transact(work, 'prepare');
			} catch (error) {
				if (!(error instanceof Detour)) throw error;
				this.parts.stepAside();
				await error.take((done, total) => this.checkpoint(done, total));
			}
		}
	}

	/** For taking back committed batches, which no outside system may refuse. */
	commitRollback(work: Work<void>): Promise<void> {
		return this.#transact(work, 'bypass');
	}

	#transact<Result>(work: Work<Result>, passage: keyof Gate): Promise<Result> {
		const {
			key,
			tenant_id: tenantId,
			created_by: id,
			created_by_name: name,
			roles
		} = this.operation;
		const { gate } = this.parts;
		return this.connection.transaction().execute(async (db) => {
			await lockTenant({ db, tenantId });
			const context = { db, tenantId, actor: { id, name, tenantId, roles }, sharesTags: !!gate };
			const writer = new ChangeWriter({ db, tenantId, actorId: id }, key, (plan) =>
				gate?.[passage](context, plan)
			);
			const result = await work(context, writer);
			await writer.seal();
			return result;
		});
	}

	/** For upkeep that only speeds things up. Its failure must not take committed work back. */
	async maintain(statement: RawBuilder<unknown>): Promise<void> {
		await statement
			.execute(this.parts.pool)
			.catch((err) => this.parts.log.warn({ err }, 'The database could not be tidied'));
	}

	/** Publishes progress now and then, and stops the work if someone has cancelled it. */
	async checkpoint(done: number, total: number): Promise<void> {
		if (Date.now() - this.#lastReport < PROGRESS_INTERVAL_MS) return;
		this.#lastReport = Date.now();
		const { cancel_requested } = await this.parts.pool
			.updateTable('operation')
			// A batched operation resumes from its progress, so only its batches may move it.
			.set(
				this.parts.isBatched
					? { updated_at: sql`now()` }
					: { progress_done: Math.floor(done), progress_total: total }
			)
			.where('key', '=', this.operation.key)
			.returning('cancel_requested')
			.executeTakeFirstOrThrow();
		if (cancel_requested) throw new Cancelled();
	}

	/** In the work's own transaction, so that a cancel either wins or finds it finished. */
	async markDone(
		db: Database,
		summary: string,
		result: OperationResult,
		total: number
	): Promise<void> {
		const { numUpdatedRows } = await db
			.updateTable('operation')
			.set({
				status: 'done',
				summary,
				result: JSON.stringify(result),
				progress_done: total,
				progress_total: total,
				finished_at: sql`clock_timestamp()`
			})
			.where('key', '=', this.operation.key)
			.where('cancel_requested', '=', false)
			.executeTakeFirstOrThrow();
		if (numUpdatedRows === 0n) throw new Cancelled();
	}

	/** With no error, the operation was cancelled. */
	async markStopped(db: Database, error: ReportedError | undefined): Promise<void> {
		await db
			.updateTable('operation')
			.set({
				status: error ? 'failed' : 'cancelled',
				is_reverted: true,
				error: error ? JSON.stringify(error.failure) : null,
				error_status: error?.status ?? null,
				finished_at: sql`clock_timestamp()`
			})
			// Nothing was changed, so a retry with the same key may run afresh.
			.$if(error?.failure.isRetryable === true, (update) => update.set('idempotency_key', null))
			.where('key', '=', this.operation.key)
			.execute();
	}
}
