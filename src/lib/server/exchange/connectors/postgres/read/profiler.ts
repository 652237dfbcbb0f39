import { sql } from 'kysely';
import type { Session, Sql } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { isArray } from '../schema/cells';
import {
	allOf,
	asRow,
	field,
	from,
	hasItem,
	inScope,
	isAnyOf,
	isLive,
	isOurLink,
	isOurs,
	isSame,
	valueAt
} from '../schema/fragments';
import {
	hasTagRows,
	isUnfiltered,
	wholeTable,
	type LinkPlan,
	type Part,
	type ColumnPath,
	type Plan,
	type Row,
	type RowPlan
} from '../schema/plan';
import { readConstraints, readSequences, type Sequence, type Constraints } from './constraints';
import { linkOrder, readItems, selectCell } from './items';

const SAMPLE_SIZE = 1_000;
/** A longer value is no owner, and no list of an item's tags. */
const LONGEST_VALUE = 4_000;

export type LinkEnd = 'item' | 'tag';

export interface CountedRow {
	row: Row;
	/** The row's number of links, in each of the ways that an application may count them. */
	links: number[];
}

/**
 * All that schema inference may ask of a database. Samples are of a bounded size, and leave out rows
 * that are not the source's or are marked as deleted.
 */
export class Profiler {
	readonly #constraints = new Map<Table, Constraints>();

	constructor(private readonly session: Session) {}

	async constraints(table: Table): Promise<Constraints> {
		if (!this.#constraints.has(table))
			this.#constraints.set(table, await readConstraints(this.session, table));
		return this.#constraints.get(table)!;
	}

	sequences(table: Table, column: Column): Promise<Sequence[]> {
		return readSequences(this.session, table, column);
	}

	/** A column's values, the most frequent first. It reads the whole table. */
	async commonValues(part: Part, column: Column): Promise<(string | null)[]> {
		const found = await this.session.select<{ value: string | null }>(
			part.table,
			sql`select ${field(part, column)}::text as value from ${from(part)} where ${inScope(part)}
				group by 1 order by count(*) desc, 1 limit 50`
		);
		return found.map(({ value }) => value);
	}

	/** The first rows may all be one user's, so a large table also gives pages from all over. */
	async sampleRows(part: Part, columns: Column[]): Promise<Row[]> {
		const { table } = part;
		const take = (spread: Sql): Promise<Row[]> =>
			this.session.select<Row>(
				table,
				sql`select ${asRow(part, columns)} from ${from(part)} ${spread} where ${isOurs(part)} limit ${SAMPLE_SIZE}`
			);
		const first = await take(sql``);
		if (first.length < SAMPLE_SIZE || table.estimatedRows <= SAMPLE_SIZE) return first;
		const percent = (100 * SAMPLE_SIZE) / table.estimatedRows;
		return [
			...first,
			...(await take(sql`tablesample system (${sql.lit(percent)}) repeatable (0)`))
		];
	}

	/** For each of some tagged items, its links in their order, each as the values at these paths. */
	async sampleLinks(plan: LinkPlan, paths: ColumnPath[]): Promise<(string | null)[][][]> {
		const { items, links, tags } = plan;
		const refs = (await this.sampleRows(links, [links.item])).flatMap(
			(row) => row[links.item.name] ?? []
		);
		const values = paths.map((path) => {
			const isCell = path.of === items && !path.via && isArray(path.column);
			return sql`left(${isCell ? selectCell({ items, column: path.column }) : valueAt(path)}, ${sql.lit(LONGEST_VALUE)}) collate "C"`;
		});
		const withTags = tags
			? sql`join ${from(tags)} on ${isSame(tags, tags.id, links, links.tag)} and ${isOurs(tags)}`
			: sql``;
		const found = await this.session.select<{ links: (string | null)[][] }>(
			links.table,
			sql`select json_agg(array[${sql.join(values)}] order by ${linkOrder(plan)}) as links
				from ${from(links)} join ${from(items)} on ${isSame(items, items.id, links, links.item)} ${withTags}
				where ${isOurs(links)} and ${isOurs(items)} and ${field(links, links.tag)} is not null
					and ${isAnyOf(links, links.item, new Set(refs))} and ${isAnyOf(items, items.id, new Set(refs))}
				group by ${field(links, links.item)}`
		);
		return found.map((item) => item.links);
	}

	async sampleCounts(plan: Plan, end: LinkEnd, columns: Column[]): Promise<CountedRow[]> {
		const { items } = plan;
		const part = end === 'tag' && hasTagRows(plan) ? plan.tags : items;
		const rows = await this.sampleRows(part, [part.id, ...columns]);
		const idOf = (row: Row): string => row[part.id.name] ?? '';
		if (!('links' in plan)) {
			const found = await readItems(this.session, plan, rows.map(idOf));
			const lengths = new Map(found.map(({ ref, tags }) => [ref, tags.length]));
			return rows.map((row) => ({ row, links: [lengths.get(idOf(row)) ?? 0] }));
		}
		const { links } = plan;
		const ways =
			end === 'item'
				? [inScope(links), isOurLink(plan)]
				: [
						sql`true`,
						inScope(links),
						...(isUnfiltered(items) ? [] : [sql`${inScope(links)} and ${hasItem(plan)}`])
					];
		const found = await this.session.select<{ id: string; links: number[] }>(
			links.table,
			sql`select ${field(links, links[end])}::text as id,
					array[${sql.join(ways.map((way) => sql`count(*) filter (where ${way})`))}]::int[] as links
				from ${from(links)} where ${isLive(links)} and ${isAnyOf(links, links[end], rows.map(idOf))}
				group by ${field(links, links[end])}`
		);
		const counts = new Map(found.map((each) => [each.id, each.links]));
		return rows.map((row) => ({ row, links: counts.get(idOf(row)) ?? ways.map(() => 0) }));
	}

	/** For each of some tags, the rows of another table in which all these columns hold its id. */
	async sampleRowsPerTag({ tags }: RowPlan, table: Table, references: Column[]): Promise<Row[][]> {
		const ids = (await this.sampleRows(tags, [tags.id])).map((row) => row[tags.id.name] ?? '');
		const [other, first] = [wholeTable(table), references[0]!];
		// Two rows are enough to show that a tag has several.
		const rows = await this.session.select<Row>(
			table,
			sql`select ${asRow(other, table.columns)} from (
					select *, row_number() over (partition by ${field(other, first)}) as "tagwright place" from ${from(other)}
					where ${isAnyOf(other, first, ids)} and ${allOf(references.map((each) => isSame(other, each, other, first)))}
				) as ${sql.id(other.alias)} where "tagwright place" <= 2`
		);
		const perTag = new Map(ids.map((id): [string, Row[]] => [id, []]));
		for (const row of rows) perTag.get(row[first.name]!)?.push(row);
		return [...perTag.values()];
	}
}
