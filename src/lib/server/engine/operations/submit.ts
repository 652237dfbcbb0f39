import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { storableText } from '$lib/contract/fields';
import { isUnfinished, type Operation } from '$lib/contract/operation';
import type { OperationKind } from '$lib/contract/operation-ref';
import { requireRole, type Acting } from '$lib/server/platform/actor';
import { AppError, failureFor, isStoreFault, ReportedError } from '$lib/server/platform/errors';
import { parse } from '$lib/server/platform/http';
import { PREPARED } from '$lib/server/platform/prepared';
import type { CallContext } from '$lib/server/platform/service-client';
import { presentOperation, requireOperation, type OperationRow } from '../changes/operation-rows';
import { originOf } from './kind';
import type { Worker } from './worker';

const WAIT_MS = 2_000;
const POLL_INTERVAL_MS = 50;
const idempotencyKey = storableText('An Idempotency-Key', 255).nullable();

export interface Caller extends Acting, CallContext {
	worker: Worker;
	/** Throws once the caller has hung up. A preview stops there; an operation runs on. */
	stopIfAbandoned?: () => void;
}

/** A parsed request: its kind, and that kind's input. */
export interface Submission {
	kind: OperationKind;
	reason?: string | null;
}

/** Starts an operation and waits briefly for it. One that fails meanwhile throws its failure. */
export async function submitOperation(
	caller: Caller,
	submission: Submission,
	headers: Headers
): Promise<Operation> {
	return outcomeOf(caller, await enqueue(caller, submission, idempotencyKeyIn(headers)));
}

/** Runs an operation to its end, however long that takes. */
export async function performOperation(caller: Caller, submission: Submission): Promise<Operation> {
	let row = await enqueue(caller, submission, null);
	while (isUnfinished(row.status)) row = await awaitEnd(caller, row);
	return outcomeOf(caller, row);
}

/** What a repeated Idempotency-Key is answered with, for a request that is costly to prepare. */
export async function repeatedOperation(
	caller: Caller,
	headers: Headers
): Promise<Operation | undefined> {
	const first = await caller.db
		.selectFrom('operation')
		.selectAll()
		.where('tenant_id', '=', caller.tenantId)
		.where('created_by', '=', caller.actor.id)
		.where('idempotency_key', '=', idempotencyKeyIn(headers))
		.executeTakeFirst();
	return first && outcomeOf(caller, first);
}

function idempotencyKeyIn(headers: Headers): string | null {
	return parse(idempotencyKey, headers.get('idempotency-key') || null);
}

async function outcomeOf(caller: Caller, started: OperationRow): Promise<Operation> {
	caller.trace.facts.operation_id ??= started.id;
	const row = await awaitEnd(caller, started).catch((error: unknown) => {
		// It is stored and may yet be done, so the caller gets it to follow, and no error.
		if (isStoreFault(error)) return started;
		throw error;
	});
	if (row.error) throw new ReportedError(row.error_status ?? 500, row.error);
	return presentWithDiskState(caller, row);
}

export async function getOperation(caller: Caller, id: string): Promise<Operation> {
	return presentWithDiskState(caller, await requireOperation(caller, id));
}

/** A full disk cannot record that it is full, so only the worker knows. */
function presentWithDiskState({ worker }: Caller, row: OperationRow): Operation {
	const operation = presentOperation(row);
	if (!isUnfinished(row.status) || !worker.isWaitingForSpace(row.key)) return operation;
	const reporter = { translate: worker.parts.translate, correlationId: row.correlation_id };
	return { ...operation, held_up_by: failureFor(new AppError('OUT_OF_DISK_SPACE'), reporter) };
}

export async function cancelOperation(caller: Caller, id: string): Promise<Operation> {
	const { key, created_by, kind, input } = await requireOperation(caller, id);
	requireRole(caller.actor, created_by === caller.actor.id ? 'editor' : 'administrator');
	// With nothing committed it ends here and now, whatever it is waiting for.
	const endsNow = sql<boolean>`bookmark is null`;
	const row = await caller.db
		.updateTable('operation')
		.set({
			cancel_requested: true,
			status: sql`case when ${endsNow} then 'cancelled' else status end`,
			is_reverted: sql`is_reverted or ${endsNow}`,
			finished_at: sql`coalesce(finished_at, case when ${endsNow} then clock_timestamp() end)`
		})
		.where('key', '=', key)
		.where('status', 'in', ['queued', 'running', 'cancelled'])
		.returningAll()
		.executeTakeFirst();
	if (!row) throw new AppError('OPERATION_FINISHED');
	if (row.status === 'cancelled')
		await caller.worker.domain.kindNamed(kind).cleanUp?.(caller.db, input);
	return presentOperation(await awaitEnd(caller, row));
}

/** The request as it is to be stored, if this caller may make it. */
export async function accept(caller: Caller, request: Submission): Promise<Submission> {
	const kind = caller.worker.domain.kindNamed(request.kind);
	requireRole(caller.actor, kind.role);
	return ((await kind.accept?.(caller, request)) ?? request) as Submission;
}

export async function enqueue(
	caller: Caller,
	request: Submission,
	key: string | null
): Promise<OperationRow> {
	const { db, tenantId, actor, correlationId, worker } = caller;
	const kind = worker.domain.kindNamed(request.kind);
	const submission = await accept(caller, request);
	return (
		db
			.insertInto('operation')
			.values({
				tenant_id: tenantId,
				created_by: actor.id,
				updated_by: actor.id,
				created_by_name: actor.name,
				roles: actor.roles,
				kind: submission.kind,
				input: JSON.stringify(submission),
				summary: kind.label(submission),
				reason: submission.reason || null,
				undo_role: kind.redo === 'never' ? null : kind.role,
				origin: originOf(kind),
				correlation_id: correlationId,
				idempotency_key: key
			})
			// An update that changes nothing, so that a repeated key returns the first row.
			.onConflict((conflict) =>
				conflict
					.columns(['tenant_id', 'created_by', 'idempotency_key'])
					.where(sql<boolean>`idempotency_key is not null`)
					.doUpdateSet({ idempotency_key: key })
			)
			.returningAll()
			.modifyEnd(PREPARED)
			.executeTakeFirstOrThrow()
	);
}

/** The operation once it has ended, or as it is after the wait. */
async function awaitEnd(caller: Caller, row: OperationRow): Promise<OperationRow> {
	if (!isUnfinished(row.status)) return row;
	const deadline = Date.now() + WAIT_MS;
	await Promise.race([caller.worker.run(row, caller.token), sleep(WAIT_MS, null, { ref: false })]);
	for (;;) {
		const latest = await requireOperation(caller, row.id);
		if (!isUnfinished(latest.status) || Date.now() >= deadline) return latest;
		// Another replica has it.
		await sleep(POLL_INTERVAL_MS);
	}
}
