import type { Column, Table } from '../schema/catalogue';
import type { LinkPlan, Part, Path, Plan, Row, RowPlan } from '../schema/plan';

/**
 * All that the understanding of a schema may ask of a database. Samples are of a bounded size, and
 * leave out rows that are not the source's or are marked as deleted.
 */
export interface Facts {
	rules(table: Table): Promise<TableRules>;
	/** Those of the table's schema that belong to this column, or to none. */
	sequences(table: Table, column: Column): Promise<Sequence[]>;
	/** Among all rows, the most frequent first. It reads the whole table. */
	commonValues(part: Part, column: Column): Promise<(string | null)[]>;
	sampleRows(part: Part, columns: Column[]): Promise<Row[]>;
	/** For each of some tagged items, its links in their order, each as the values at these paths. */
	sampleLinks(plan: LinkPlan, paths: Path[]): Promise<(string | null)[][][]>;
	sampleCounts(plan: Plan, end: LinkEnd, columns: Column[]): Promise<CountedRow[]>;
	/** For each of some tags, the rows of another table in which all these columns hold its id. */
	sampleRowsPerTag(plan: RowPlan, table: Table, references: Column[]): Promise<Row[][]>;
}

export type LinkEnd = 'item' | 'tag';

export interface CountedRow {
	row: Row;
	/** Its number of links, in each of the ways that an application may count them. */
	links: number[];
}

export interface TableRules {
	/** Unlike a table's `keys`, also those on expressions or on some of the rows. */
	uniques: { columns: string[]; isPartial: boolean; ignoresCase: boolean }[];
	checks: { columns: string[]; expression: string }[];
	/** The source is in lower case. */
	triggers: { events: ('insert' | 'update' | 'delete')[]; source: string }[];
	/** By column, the members of its enumerated type. */
	members: Record<string, string[]>;
	/** The columns that the account may not fill, and those whose default it may not use. */
	mayNotInsert: string[];
	mayNotDefault: string[];
}

export interface Sequence {
	schema: string;
	name: string;
	isOwned: boolean;
	mayUse: boolean;
}

/** The events on which a trigger's source has all these names. */
export function eventsNaming({ triggers }: TableRules, ...names: string[]): Set<string> {
	const isNamed = (source: string, name: string): boolean =>
		` ${wordsIn(source)} `.includes(` ${wordsIn(name.toLowerCase())} `);
	return new Set(
		triggers
			.filter(({ source }) => names.every((name) => isNamed(source, name)))
			.flatMap(({ events }) => events)
	);
}

function wordsIn(text: string): string {
	return text.replace(/[^\p{L}\d_]+/gu, ' ').trim();
}
