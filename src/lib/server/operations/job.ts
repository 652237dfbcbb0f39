import { sql } from 'kysely';
import type { OperationResult } from '$lib/contract/operation';
import { ChangeWriter } from '$lib/server/changes/change-writer';
import { lockUntilCommit, type Database } from '$lib/server/platform/database';
import type { ReportedError } from '$lib/server/platform/errors';
import type { Planning } from './kind';
import type { OperationRow } from './records';

const PROGRESS_INTERVAL_MS = 150;

export class Cancelled extends Error {}

/** One attempt at a claimed operation. */
export class Job {
	#lastReport = Date.now();

	constructor(
		readonly operation: OperationRow,
		/** The connection that holds the claim. All the work runs on it. */
		readonly connection: Database,
		/** For what others must see while the work's transaction is open. */
		private readonly pool: Database
	) {}

	/** A tenant's transactions go one at a time: one order of history, and plans that stay true. */
	commit<Result>(
		work: (context: Planning, writer: ChangeWriter) => Promise<Result>
	): Promise<Result> {
		const {
			key,
			tenant_id: tenantId,
			created_by: id,
			created_by_name: name,
			roles
		} = this.operation;
		return this.connection.transaction().execute(async (db) => {
			await lockUntilCommit(db, `tenant ${tenantId}`);
			const writer = new ChangeWriter({ db, tenantId, actorId: id }, key);
			const result = await work({ db, tenantId, actor: { id, name, tenantId, roles } }, writer);
			await writer.seal();
			return result;
		});
	}

	/** Publishes progress now and then, and stops the work if someone has cancelled it. */
	async checkpoint(done: number, total: number): Promise<void> {
		if (Date.now() - this.#lastReport < PROGRESS_INTERVAL_MS) return;
		this.#lastReport = Date.now();
		const { cancel_requested } = await this.pool
			.updateTable('operation')
			.set({ progress_done: Math.floor(done), progress_total: total })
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
