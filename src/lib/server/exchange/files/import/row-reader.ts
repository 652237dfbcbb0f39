import type { z } from 'zod';
import type { ColumnRole, ImportLayout, ImportReport } from '$lib/contract/import';
import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { counted, quoted } from '$lib/contract/wording';
import { cellText, isFilled, type Row, type Table } from './formats/table';
import { splitterFor, type Splitter } from './layout/split-tags';
import { unreadable } from './refusals';
import { addProblem, rejectRow } from './report';

/** The names of a file are held in memory. More than this is a wrong column, not a vocabulary. */
const MOST_NAMES = 1_000_000;
const QUOTED_LENGTH = 40;

/** Takes checked values from a table's rows, and reports what it must leave out. */
export class RowReader {
	readonly #split: Splitter;
	readonly #positions: Map<string | undefined, number>;
	/** The first spelling of each name, by its key. */
	readonly #spellings = new Map<string, string>();

	constructor(
		private readonly table: Table,
		readonly layout: ImportLayout,
		readonly report: ImportReport
	) {
		this.#split = splitterFor(layout.separator);
		this.#positions = new Map(table.columns.map((name, at) => [name, at]));
	}

	/** `read` gives a row's entry, or the reason for rejecting it. */
	async *entries<Entry extends object>(
		read: (row: Row) => Entry | string
	): AsyncGenerator<Entry[]> {
		for await (const rows of this.table.rows()) {
			this.report.rows += rows.length;
			yield rows.flatMap((row) => {
				const entry = row.fault ?? read(row);
				if (typeof entry !== 'string') return [entry];
				rejectRow(this.report, row.line, entry);
				return [];
			});
		}
		const { rows, rows_rejected, problems } = this.report;
		if (rows_rejected < rows) return;
		throw unreadable(`No row can be imported. Line ${problems[0]?.line}: ${problems[0]?.message}`);
	}

	/** The valid names in one column, with nothing reported. */
	async *column(role: ColumnRole): AsyncGenerator<string[]> {
		for await (const rows of this.table.rows()) {
			yield rows
				.filter(({ fault }) => !fault)
				.map((row) => this.spelling(this.text(row, role)))
				.filter((name) => typeof name === 'string');
		}
	}

	text({ cells }: Row, role: ColumnRole): string {
		return cellText(cells[this.#positions.get(this.layout[role]) ?? -1]);
	}

	reaches({ cells }: Row, column: string | undefined): boolean {
		return cells.length > (this.#positions.get(column) ?? 0);
	}

	/** A value that the row can do without. */
	optional(row: Row, role: ColumnRole, schema: z.ZodString): string | undefined {
		const text = this.text(row, role);
		const fault = text && faultIn(schema, text);
		if (fault) addProblem(this.report, row.line, `The ${role} was left out. ${fault}`);
		return fault || !text ? undefined : text;
	}

	/** The distinct, valid names in some columns, as first spelled. It stops once past `most`. */
	names(row: Row, columns: (string | undefined)[], most = Infinity): string[] {
		const names = new Set<string>();
		for (const column of columns) {
			const cell = row.cells[this.#positions.get(column) ?? -1];
			for (const text of isFilled(cell) ? this.#split(cell).filter(isFilled) : []) {
				if (names.size > most) break;
				const name = this.spelling(text);
				if (typeof name === 'string') names.add(name);
				else addProblem(this.report, row.line, `${excerpt(text)} was left out. ${name.fault}`);
			}
		}
		return [...names];
	}

	spelling(text: string): string | { fault: string } {
		const known = this.#spellings.get(text) ?? this.#spellings.get(nameKey(text));
		if (known) return known;
		// A copy, because a slice would keep its whole chunk of the file in memory.
		const name: string = JSON.parse(JSON.stringify(tidyName(text)));
		const fault = nameProblem(name);
		if (fault) return { fault };
		if (this.#spellings.set(nameKey(name), name).size > MOST_NAMES) {
			throw unreadable(
				`The file has more than the limit of ${counted(MOST_NAMES, 'different tag')}.`
			);
		}
		return name;
	}
}

export function faultIn(schema: z.ZodString, text: string): string | undefined {
	return schema.safeParse(text).error?.issues[0]?.message;
}

function excerpt(text: string): string {
	return quoted(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}
