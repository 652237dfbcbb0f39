/** MSR's filter: of the named tables, rows older than a time are dropped. */
export interface TableFilter {
	filter_tables?: string[];
	filter_min_timestamp?: Date;
}

/** The time before which a table's rows are dropped, if any. The schema may be left out of a name. */
export function cutOffFor(
	table: string,
	{ filter_tables = [], filter_min_timestamp }: TableFilter
): Date | undefined {
	return filter_tables.some((name) => table === name || table.endsWith(`.${name}`))
		? filter_min_timestamp
		: undefined;
}

/** Small parts are cheaper to collect as garbage, but each part of the items reads the later log. */
const ROWS_AT_ONCE = { tags: 2_000, items: 10_000 };

export function* inParts(of: keyof typeof ROWS_AT_ONCE, keys: number[]): Generator<number[]> {
	const size = ROWS_AT_ONCE[of];
	for (let start = 0; start < keys.length; start += size) yield keys.slice(start, start + size);
}
