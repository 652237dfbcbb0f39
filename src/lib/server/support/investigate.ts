import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Operation } from '$lib/contract/operation';
import { findCorrelationId, type Investigation, type TraceEntry } from '$lib/contract/support';
import { counted } from '$lib/contract/wording';
import { presentOperation } from '$lib/server/engine/changes/operation-rows';
import { AppError } from '$lib/server/platform/errors';
import { earlierChange } from './earlier-change';
import { nextStep } from './next-steps';
import { RETRY_DELAY_MS } from './recorder';
import { oldestKept } from './retention';
import type { TraceScope } from './trace-scope';

/** A script may send one ID with every request of a long run. */
const MOST_ENTRIES = 100;

type Timeline = Pick<Investigation, 'timeline' | 'entries_omitted'>;

/** Everything that is known of the correlation ID in `text`. */
export async function investigate(scope: TraceScope, text: string): Promise<Investigation> {
	const id = findCorrelationId(text);
	if (!id) throw notFound(scope);
	await scope.app.traces.flush();
	let found = await readTimeline(scope, id);
	if (found.timeline.length === 0)
		found = await sleep(RETRY_DELAY_MS).then(() => readTimeline(scope, id));
	const operations = await readOperations(scope, id, found.timeline);
	if (found.timeline.length + operations.length === 0) throw notFound(scope);
	const failure = await lastFailure(scope, found, operations);
	return { correlation_id: id, ...found, operations, failure };
}

function notFound({ app }: TraceScope): AppError {
	return new AppError('TRACE_NOT_FOUND', {
		period: counted(app.settings.TRACE_RETENTION_DAYS, 'day')
	});
}

/** An anonymous trace is shown to whoever holds its ID, unless only another tenant has used that ID. */
async function readTimeline({ db, tenantId, app }: TraceScope, id: string): Promise<Timeline> {
	const { rows } = await sql<{ entry: TraceEntry; total: number }>`
		with found as (
			select * from trace where correlation_id = ${id} and started_at >= ${oldestKept(app.settings)}
		)
		select entry, count(*) over () as total from (
			select * from found where tenant_id = ${tenantId} or tenant_id is null
				and (select coalesce(bool_or(tenant_id = ${tenantId}), true) from found)
		) as visible
		order by tenant_id is null, error_code is null, key desc
		limit ${MOST_ENTRIES}`.execute(db);
	// Within one millisecond, a request comes before the work that it set off.
	const order = ({ started_at, kind }: TraceEntry): string => started_at + +(kind !== 'request');
	const timeline = rows.map(({ entry }) => entry).reverse();
	timeline.sort((a, b) => order(a).localeCompare(order(b)));
	return { timeline, entries_omitted: (rows[0]?.total ?? 0) - rows.length };
}

/** A repeated request is answered with an operation that began under another ID. */
async function readOperations(
	{ db, tenantId }: TraceScope,
	id: string,
	timeline: TraceEntry[]
): Promise<Operation[]> {
	const named = timeline.flatMap(({ operation_id }) => operation_id ?? []);
	const rows = await db
		.selectFrom('operation')
		.selectAll()
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`(correlation_id = ${id} or id = any(${named}::uuid[]))`)
		.orderBy('key', 'desc')
		.limit(MOST_ENTRIES)
		.execute();
	return rows.reverse().map(presentOperation);
}

async function lastFailure(
	scope: TraceScope,
	{ timeline }: Timeline,
	operations: Operation[]
): Promise<Investigation['failure']> {
	const failed = timeline.filter(({ failure }) => failure);
	// What a person was told counts for more than a sync that failed behind their request.
	const last = failed.findLast(({ kind }) => kind !== 'sync') ?? failed.at(-1);
	const stored = operations.findLast(({ error }) => error)?.error;
	const failure =
		last?.failure ?? (stored && { error_code: stored.errorCode, user_message: stored.userMessage });
	if (!failure) return null;
	const caused_by = last && (await earlierChange(scope, last));
	return { ...failure, caused_by, next_step: nextStep(failure.error_code, last?.kind, caused_by) };
}
