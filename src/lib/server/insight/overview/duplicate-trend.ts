import { sql } from 'kysely';
import { LIKELY_SCORE } from '$lib/contract/duplicates';
import { CHART_DAYS, type DuplicateTrend } from '$lib/contract/overview';
import type { DuplicateFinder } from '$lib/server/insight/duplicates/finder';
import { groupsOf } from '$lib/server/insight/duplicates/groups';
import { daysAgo, presentPoint } from '$lib/server/insight/history/time-series';
import type { Scope } from '$lib/server/platform/database';

/** Counts the sure and likely groups and keeps the count, since the finder cannot be asked about the past. */
export async function trackDuplicates(
	scope: Scope,
	finder: DuplicateFinder
): Promise<DuplicateTrend> {
	const { db, tenantId } = scope;
	const groups = groupsOf(await finder.find(scope));
	const open = groups.filter(({ score }) => score >= LIKELY_SCORE).length;
	await sql`
		insert into duplicate_count (tenant_id, day, first_count, last_count)
		values (${tenantId}, (now() at time zone 'UTC')::date, ${open}, ${open})
		on conflict (tenant_id, day) do update set last_count = ${open}, last_at = now()`.execute(db);
	const { rows } = await sql<{ at: Date; count: number }>`
		select distinct at, count from duplicate_count,
			lateral (values (first_at, first_count), (last_at, last_count)) as look (at, count)
		where tenant_id = ${tenantId} and at > ${daysAgo(CHART_DAYS)} order by at`.execute(db);
	return { open, trend: rows.map(presentPoint) };
}
