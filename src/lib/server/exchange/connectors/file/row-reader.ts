import type { z } from 'zod';
import type { ColumnRole, ImportLayout, ImportReport } from '$lib/contract/import';
import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { WIDE_MARKS } from '$lib/contract/separators';
import { counted, quoted } from '$lib/contract/wording';
import { cellText, isFilled, type Cell, type Row, type Table } from '../../formats/table';
import { brokenMember } from '../../formats/cells/split-list';
import {
	markOf,
	splitsAtWideMarks,
	splitterFor,
	type Splitter
} from '../../formats/cells/split-tags';
import { meaningOf, type Path } from './names/meaning';
import { FORMER_NAMES, StoredNames } from './names/stored-names';
import { unreadable } from '../../formats/read-errors';
import { addProblem, noteOnce, rejectRow } from './report';

/** The names of a file are held in memory. More than this is a wrong column, not a vocabulary. */
const MOST_NAMES = 1_000_000;
const QUOTED_LENGTH = 40;
const WIDE_MARK = new RegExp(`[${WIDE_MARKS}]`);

type Role = ColumnRole | 'former_ref' | 'parent_refers_to';

/** Takes checked values from a table's rows, and reports what it must leave out. */
export class RowReader {
	readonly #split: Splitter;
	/** Not at wide commas and semicolons. */
	readonly #splitPlainly: Splitter;
	readonly #positions: Map<string | undefined, number>;
	/** The first spelling of each name, by its key. */
	readonly #spellings = new Map<string, string>();

	constructor(
		private readonly table: Table,
		readonly layout: ImportLayout,
		readonly report: ImportReport,
		/** The library's names, which an earlier version may have read otherwise. */
		readonly stored = new StoredNames()
	) {
		this.#split = splitterFor(layout.separator);
		this.#splitPlainly = splitterFor(markOf(layout.separator));
		this.#positions = new Map(table.columns.map((name, at) => [name, at]));
	}

	/** Every distinct name so far, as first spelled. */
	get spellings(): string[] {
		return [...this.#spellings.values()];
	}

	/** `read` gives a row's entries, or the reason for rejecting it. */
	async *entries<Entry extends object>(
		read: (row: Row) => Entry[] | string
	): AsyncGenerator<Entry[]> {
		for await (const rows of this.table.rows()) {
			this.report.rows += rows.length;
			yield rows.flatMap((row) => {
				const entry = row.fault ?? read(row);
				if (typeof entry === 'string') {
					rejectRow(this.report, row.line, entry);
					return [];
				}
				for (const warning of row.warnings ?? []) addProblem(this.report, row.line, warning);
				return entry;
			});
		}
		const { rows, rows_rejected, problems } = this.report;
		if (rows_rejected < rows) return;
		throw unreadable(`No row can be imported. Line ${problems[0]?.line}: ${problems[0]?.message}`);
	}

	/** For a look ahead, with nothing reported. */
	async *soundRows(): AsyncGenerator<Row> {
		for await (const rows of this.table.rows()) yield* rows.filter(({ fault }) => !fault);
	}

	cell({ cells }: Row, role: Role): Cell | undefined {
		return cells[this.#positions.get(this.layout[role]) ?? -1];
	}

	text(row: Row, role: Role): string {
		return cellText(this.cell(row, role));
	}

	formerText({ former }: Row, column: string | undefined): string {
		return former ? cellText(former[this.#positions.get(column) ?? -1]) : '';
	}

	/** A cell that holds one name. */
	name(row: Row, role: ColumnRole): string {
		return this.#asStored(this.text(row, role), this.formerText(row, this.layout[role]));
	}

	/** A spelling that a tag has whole means that tag. */
	meaningOf(spelling: string, { paths, entities } = this.layout): Path {
		return this.stored.has(spelling) ? [spelling] : meaningOf(spelling, { paths, entities });
	}

	/** For a name that cannot be a path. */
	decoded(spelling: string): string {
		const [name = spelling] = this.meaningOf(spelling, { ...this.layout, paths: undefined });
		return this.spelling(name) as string;
	}

	/** Why the row's lists cannot be read, if one is written so badly that its names are in doubt. */
	listFault({ cells }: Row, columns: (string | undefined)[]): string | undefined {
		if (this.layout.separator !== 'list') return undefined;
		for (const column of columns) {
			const cell = cells[this.#positions.get(column) ?? -1];
			const member = typeof cell === 'string' && brokenMember(cell.trim());
			if (member) return `Its list has a stray quote or bracket at ${excerpt(member)}.`;
		}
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
			for (const text of this.#parts(row, column).filter(isFilled)) {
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

	#parts(row: Row, column: string | undefined): string[] {
		const cell = row.cells[this.#positions.get(column) ?? -1];
		if (!isFilled(cell)) return [];
		const former = this.formerText(row, column);
		// A number or a date, which is one name whatever commas it is shown with.
		if (former) return [this.#asStored(cellText(cell), former)];
		const parts = this.#split(cell);
		const isWide = typeof cell === 'string' && parts.length > 1 && WIDE_MARK.test(cell);
		return isWide && splitsAtWideMarks(this.layout.separator)
			? this.#withStoredWholes(cell, parts)
			: parts;
	}

	#asStored(name: string, former: string): string {
		if (!former || !this.stored.has(former) || this.stored.has(name)) return name;
		noteOnce(this.report, FORMER_NAMES);
		return former;
	}

	/** A tag with a wide comma in its name is not split. */
	#withStoredWholes(cell: string, parts: string[]): string[] {
		noteOnce(
			this.report,
			'Tags were also split at full-width commas and semicolons, such as “，” and “、”.'
		);
		const unsplit = new Set(parts);
		const wholes = this.#splitPlainly(cell).filter(
			(whole) => WIDE_MARK.test(whole) && this.stored.has(whole) && !unsplit.has(whole)
		);
		if (wholes.length === 0) return parts;
		noteOnce(this.report, FORMER_NAMES);
		const left = new Map<string, number>();
		const count = (part: string, by: number): unknown =>
			left.set(tidyName(part), (left.get(tidyName(part)) ?? 0) + by);
		for (const part of parts) count(part, 1);
		for (const piece of wholes.flatMap(this.#split)) count(piece, -1);
		return [...wholes, ...[...left].flatMap(([part, times]) => (times > 0 ? part : []))];
	}
}

export function faultIn(schema: z.ZodString, text: string): string | undefined {
	return schema.safeParse(text).error?.issues[0]?.message;
}

function excerpt(text: string): string {
	return quoted(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}
