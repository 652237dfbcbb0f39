import { sql, type RawBuilder } from 'kysely';
import { CHART_DAYS, TREND_DAYS, type Point } from '$lib/contract/overview';
import { daysAgo, presentPoint } from '$lib/server/insight/history/time-series';
import type { Scope } from '$lib/server/platform/database';

/** One use is not yet a trend. */
const LEAST_GAIN = 2;

/** What people chose to put on items or take off, and still stands: no import, merge or undo. */
function tagging({ tenantId }: Scope, days: number): RawBuilder<unknown> {
	// The offsets keep the planner from reading an import's links only to leave them out.
	return sql`(
		select tag_key, committed_at,
			cardinality(item_keys) * case effect when 'added' then 1 else -1 end as gain
		from (
			select seq, committed_at from change_set join operation on operation.key = operation_key
			where change_set.tenant_id = ${tenantId} and committed_at > ${daysAgo(days)}
				and kind in ('save_item', 'tag_items', 'add_tags') and not is_reverted
			offset 0
		) as chosen,
		lateral (select * from link_change where seq = chosen.seq and effect in ('added', 'removed') offset 0) as links
	) as tagging`;
}

/** Selects `tag_key` and `gain` for the tags that gained more lately than in the period before. */
export function trends(scope: Scope): RawBuilder<unknown> {
	const isRecent = sql`committed_at > ${daysAgo(TREND_DAYS)}`;
	const gain = sql`sum(gain) filter (where ${isRecent})`;
	return sql`select tag_key, ${gain} as gain from ${tagging(scope, 2 * TREND_DAYS)} group by tag_key
		having ${gain} >= ${LEAST_GAIN} and ${gain} > coalesce(sum(gain) filter (where not ${isRecent}), 0)`;
}

export async function taggingByDay(scope: Scope, utcOffsetMinutes: number): Promise<Point[]> {
	const dayOf = (time: RawBuilder<unknown>): RawBuilder<Date> => sql`date_bin('24 hours', ${time},
		timestamptz '2000-01-01Z' - ${utcOffsetMinutes}::int * interval '1 minute')`;
	const { rows } = await sql<{ at: Date; count: number }>`
		select at, coalesce(count, 0) as count
		from generate_series(${dayOf(daysAgo(CHART_DAYS - 1))}, now(), interval '24 hours') as at
		left join (
			select ${dayOf(sql`committed_at`)} as at, sum(gain) as count
			from ${tagging(scope, CHART_DAYS)} join tag on tag.key = tag_key
			where gain > 0 and not is_system group by 1
		) as days using (at)
		order by at`.execute(scope.db);
	return rows.map(presentPoint);
}
