import { sql, type RawBuilder } from 'kysely';
import type { Point } from '$lib/contract/overview';

export function daysAgo(days: number): RawBuilder<Date> {
	return sql`(now() - ${days}::int * interval '24 hours')`;
}

export function presentPoint({ at, count }: { at: Date; count: number }): Point {
	return { at: at.toISOString(), count };
}
