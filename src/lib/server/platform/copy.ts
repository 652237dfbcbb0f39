import { pipeline } from 'node:stream/promises';
import { CompiledQuery, sql, type Kysely } from 'kysely';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { PREPARED } from './prepared';
import type { Tables } from './tables';

/** Small enough that the database stores one chunk while the next is written. */
const CHUNK_LENGTH = 16_000;
const SPECIAL = /[\\\t\n\r]/g;
const HAS_SPECIAL = new RegExp(SPECIAL.source);
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** An array is an SQL array, and any other object is JSON. */
type Cell = string | number | boolean | null | object;
type Columns<Row> = Record<string, (row: Row) => Cell>;

class CopiedText {
	constructor(readonly chunks: AsyncIterable<Buffer>) {}
}

/** Kysely has no COPY, and hides its clients. So the rows travel as a query's one parameter. */
export function enableCopy(client: pg.PoolClient): void {
	const query = client.query.bind(client) as (...values: unknown[]) => NodeJS.WritableStream;
	client.query = ((text: string, values?: unknown[], ...rest: unknown[]) =>
		values?.[0] instanceof CopiedText
			? pipeline(values[0].chunks, query(copyFrom(text))).then(() => ({ rows: [] }))
			: query(text, values, ...rest)) as typeof client.query;
}

function escaped(text: string): string {
	// Most text needs none, and the search is quicker than a replacement that finds nothing.
	return HAS_SPECIAL.test(text) ? text.replace(SPECIAL, (character) => ESCAPES[character]!) : text;
}

function element(value: string | number): string | number {
	return typeof value === 'string' ? `"${value.replace(/["\\]/g, '\\$&')}"` : value;
}

function textOf(cell: Cell): string {
	if (cell === null) return '\\N';
	if (typeof cell === 'string') return escaped(cell);
	if (typeof cell !== 'object') return `${cell}`;
	if (Array.isArray(cell)) return escaped(`{${cell.map(element)}}`);
	// JSON has already written tabs and line ends with backslashes.
	return JSON.stringify(cell).replaceAll('\\', '\\\\');
}

function* linesOf<Row>(rows: Row[], cells: ((row: Row) => Cell)[]): Generator<Buffer> {
	let lines = '';
	for (const row of rows) {
		for (let at = 0; at < cells.length; at++)
			lines += textOf(cells[at]!(row)) + (at + 1 < cells.length ? '\t' : '\n');
		if (lines.length < CHUNK_LENGTH) continue;
		yield Buffer.from(lines);
		lines = '';
	}
	if (lines) yield Buffer.from(lines);
}

/** Inserts rows two or three times as fast as a statement that reads them from JSON. */
export async function copyInto<Row>(
	db: Kysely<Tables>,
	table: keyof Tables | 'import_row',
	rows: Row[] | AsyncIterable<Row[]>,
	columns: Columns<Row>
): Promise<void> {
	if (Array.isArray(rows) && rows.length === 0) return;
	const cells = Object.values(columns);
	const target = `${table} (${Object.keys(columns)})`;
	// COPY takes two round trips, and a small edit writes one row to each table.
	if (Array.isArray(rows) && rows.length === 1) {
		const values = sql.join(cells.map((cell) => cell(rows[0]!)));
		await sql`insert into ${sql.raw(target)} overriding system value values (${values})
			${PREPARED}`.execute(db);
		return;
	}
	async function* chunks(): AsyncGenerator<Buffer> {
		for await (const part of Array.isArray(rows) ? [rows] : rows) yield* linesOf(part, cells);
	}
	const statement = `copy ${target} from stdin`;
	await db.executeQuery(CompiledQuery.raw(statement, [new CopiedText(chunks())]));
}
