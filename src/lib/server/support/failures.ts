import { sql, type RawBuilder } from 'kysely';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { recordId } from '$lib/contract/fields';
import type { Person } from '$lib/contract/operation-ref';
import type { OwnError, RecentFailure, RecentFailures, TraceEntry } from '$lib/contract/support';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import { RETRY_DELAY_MS } from './recorder';
import { oldestKept } from './retention';
import type { TraceScope } from './trace-scope';

const MOST_OWN_ERRORS = 50;
/** Codes left out of the list of failures, since nobody asks for help with them. */
const UNLISTED = ['REQUEST_CANCELLED', 'TRACE_NOT_FOUND'];

const moment = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
export const failureFilter = z
	.object({ person: recordId, code: recordId, from: moment, to: moment })
	.partial();
type FailureFilter = z.output<typeof failureFilter>;

export async function listFailures(
	scope: TraceScope,
	filter: FailureFilter,
	paging: Paging
): Promise<RecentFailures> {
	await scope.app.traces.flush();
	const [rows, codes, people] = await Promise.all([
		readFailures(scope, filter, paging),
		countByCode(scope, filter),
		readPeople(scope)
	]);
	const total = codes
		.filter(({ error_code }) => !filter.code || error_code === filter.code)
		.reduce((sum, { count }) => sum + count, 0);
	return { ...pageOf(rows, paging, total), codes, people };
}

/** Only what the person was already shown. */
export async function listOwnErrors(scope: TraceScope, person: string): Promise<OwnError[]> {
	await scope.app.traces.flush();
	const rows = await readFailures(scope, { person }, { size: MOST_OWN_ERRORS, offset: 0 });
	return rows.map(({ correlation_id, occurred_at, user_message }) => ({
		correlation_id,
		occurred_at,
		user_message
	}));
}

/** Puts the failure of a page's read in the lists, now that its user has been shown it. */
export async function listShownFailure({
	app,
	db,
	actor,
	correlationId
}: App.Locals): Promise<void> {
	const list = () =>
		sql`
		update trace set error_code = entry #>> '{failure,error_code}'
		where correlation_id = ${correlationId} and tenant_id = ${actor.tenantId} and person_id = ${actor.id}`.execute(
			db
		);
	await app.traces.flush();
	if (!(await list()).numAffectedRows) await sleep(RETRY_DELAY_MS).then(list);
}

/** A request and its operation fail as one. The request stands for both, as it knows the page. */
function failures({ tenantId, app }: TraceScope, filter: FailureFilter): RawBuilder<unknown> {
	const { person, code, from, to } = filter;
	const conditions = [
		sql`tenant_id = ${tenantId} and error_code is not null and error_code <> all(${UNLISTED})`,
		sql`started_at >= ${oldestKept(app.settings)}`,
		person && sql`person_id = ${person}`,
		code && sql`error_code = ${code}`,
		from && sql`started_at >= ${from}`,
		to && sql`started_at <= ${to}`
	].filter(Boolean);
	return sql`(
		select distinct on (correlation_id, error_code) key, error_code, started_at, person_id
		from trace where ${sql.join(conditions, sql` and `)}
		order by correlation_id, error_code, person_id is null, key desc
	)`;
}

async function readFailures(
	scope: TraceScope,
	filter: FailureFilter,
	{ size, offset }: Pick<Paging, 'size' | 'offset'>
): Promise<RecentFailure[]> {
	const { rows } = await sql<{ correlation_id: string; entry: TraceEntry }>`
		select correlation_id, entry - 'calls' - 'cause' as entry from trace where key in (
			select key from ${failures(scope, filter)} as failures
			order by started_at desc, key desc limit ${size} offset ${offset}
		) order by started_at desc, key desc`.execute(scope.db);
	return rows.flatMap(({ correlation_id, entry: { failure, kind, person, page, started_at } }) =>
		failure ? { correlation_id, occurred_at: started_at, ...failure, kind, person, page } : []
	);
}

async function countByCode(
	scope: TraceScope,
	filter: FailureFilter
): Promise<RecentFailures['codes']> {
	const { rows } = await sql<RecentFailures['codes'][number]>`
		select error_code, count(*) from ${failures(scope, { ...filter, code: undefined })} as failures
		group by error_code order by count desc, error_code`.execute(scope.db);
	return rows;
}

async function readPeople(scope: TraceScope): Promise<Person[]> {
	const { rows } = await sql<Person>`
		select person_id as id, entry #>> '{person,name}' as name from trace where key in (
			select max(key) from ${failures(scope, {})} as failures
			where person_id is not null group by person_id
		) order by name`.execute(scope.db);
	return rows;
}
