import { sql } from 'kysely';
import { z } from 'zod';
import type { Activity, ActivitySpan, ReplayedOperation } from '$lib/contract/replay-activity';
import { databaseTime, seqAt } from '$lib/server/engine/changes/clock';
import type { Scope } from '$lib/server/platform/database';
import { moment } from './settings';

/** A period is cut this often by time, and as often by count, so a burst is not one span. */
const CUTS = 500;
const MOST_OPERATIONS = 500;

export const activityPeriod = z.object({ from: moment, to: moment });

/** The answer's size is bounded, however long or busy the period. Both ends are included. */
export async function readActivity(
	scope: Scope,
	{ from, to }: z.output<typeof activityPeriod>
): Promise<Activity> {
	const end = new Date(Math.min(+to, +(await databaseTime(scope))));
	const sliceMs = Math.max(1, Math.ceil((+end - +from + 1) / CUTS));
	const commits = sql`select operation_key, (extract(epoch from committed_at) * 1000)::float8 as at
		from change_set
		where tenant_id = ${scope.tenantId} and committed_at >= ${from} and seq <= ${await seqAt(scope, end)}`;

	const [spans, operations] = await Promise.all([
		sql<ActivitySpan>`
			select min(at) as first, max(at) as last, count(*)::int as moments, ceil(sum(weight))::float8 as weight
			from (
				select at, ntile(${CUTS}::int) over (order by at) as part,
					greatest(1, ((result ->> 'items_changed')::float8 + (result ->> 'tags_changed')::float8
						+ (result ->> 'tags_created')::float8) / count(*) over (partition by key)) as weight
				from (${commits}) as commit join operation on key = operation_key
			) as weighed
			group by part, floor((at - ${+from}::float8) / ${sliceMs}::float8)
			order by first`.execute(scope.db),
		sql<ReplayedOperation>`
			select id, kind, summary, reason, created_by_name, first, last
			from (
				select operation_key, min(at) as first, max(at) as last from (${commits}) as commit
				group by operation_key order by last desc limit ${MOST_OPERATIONS}
			) as latest join operation on key = operation_key
			order by first`.execute(scope.db)
	]);
	return { spans: spans.rows, operations: operations.rows };
}
