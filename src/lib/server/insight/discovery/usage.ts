import { sql } from 'kysely';
import type { Point } from '$lib/contract/overview';
import { daysAgo, presentPoint } from '$lib/server/insight/history/time-series';
import { requireTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';

const STEPS = 60;

/** A tag's item count at evenly spaced moments of the last `days`, or of its whole life. */
export async function usageOverTime(scope: Scope, tagId: string, days?: number): Promise<Point[]> {
	const { key, createdAt } = await requireTag(scope, tagId);
	const start = days ? daysAgo(days) : sql`${createdAt}::timestamptz`;
	const { rows } = await sql<{ at: Date; count: number }>`
		select at, coalesce((
			select usage_after from link_change
			where tag_key = ${key} and seq <= (
				select seq from change_set where tenant_id = ${scope.tenantId} and committed_at <= at
				order by committed_at desc limit 1)
			order by seq desc limit 1
		), 0) as count
		from generate_series(0, ${STEPS}::int) as step,
			lateral (select ${start} + (now() - ${start}) * step / ${STEPS}::int as at) as moment
		order by step`.execute(scope.db);
	return rows.map(presentPoint);
}
