import { sql, type RawBuilder } from 'kysely';

/**
 * Ends a query with a record's last log row up to `seq`, or its first one after. It compares pairs so
 * that only the index by record fits: with stale statistics, an equality is served from the index
 * by sequence number, which reads all of history for each record.
 */
export function nearest(
	side: 'up to' | 'after',
	seq: number,
	keyColumn: string,
	record: string
): RawBuilder<unknown> {
	const [key, wanted] = [sql.ref(keyColumn), sql.ref(record)];
	return side === 'after'
		? sql`where (${key}, seq) > (${wanted}, ${seq}) and ${key} <= ${wanted} order by ${key}, seq limit 1`
		: sql`where (${key}, seq) <= (${wanted}, ${seq}) and ${key} >= ${wanted}
			order by ${key} desc, seq desc limit 1`;
}
