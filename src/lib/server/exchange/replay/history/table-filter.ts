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
