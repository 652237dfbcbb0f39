import type { z } from 'zod';
import type { ColumnRole, ImportLayout, ImportReport } from '$lib/contract/import';
import { nameKey, nameProblem, tidyName } from '$lib/contract/names';
import { counted, quoted } from '$lib/contract/wording';
import { cellText, isFilled, type Cell, type Row, type Table } from '../../formats/table';
import { brokenMember } from '../../formats/cells/split-list';
import { CellStyle } from '../../formats/cells/cell-style';
import { hasWideMarks, tagCell } from '../../formats/cells/split-tags';
import { meaningOf, type Path } from './names/meaning';
import { StoredNames } from './names/stored-names';
import { unreadable } from '../../formats/read-errors';
import { addProblem, noteOnce, rejectRow } from './report';

/** The names of a file are held in memory. More than this is a wrong column, not a vocabulary. */
const MOST_NAMES = 1_000_000;
/** Far more than an item's tags can fill. Splitting a longer cell could fill the memory. */
const LONGEST_SPLIT = 1_000_000;
const QUOTED_LENGTH = 40;
const SPLIT_AT_WIDE_MARKS =
	'Tags were also split at full-width commas and semicolons, such as “，” and “、”.';

type Role = ColumnRole | 'parent_refers_to' | 'replaces';

/** Takes checked values from a table's rows, and reports what it must leave out. */
export class RowReader {
	readonly #style: CellStyle;
	readonly #wholeNames = new Set<string>();
	readonly #positions: Map<string | undefined, number>;
	/** The first spelling of each name, by its key. */
	readonly #spellings = new Map<string, string>();

	constructor(
		private readonly table: Table,
		readonly layout: ImportLayout,
		readonly report: ImportReport,
		/** A name that the library has is not split, decoded or read as a path. */
		readonly stored = new StoredNames()
	) {
		const earlier = new Set(layout.whole_names);
		this.#style = new CellStyle(layout, (name) => {
			const isWhole = earlier.has(nameKey(name)) || stored.has(name);
			if (isWhole) this.#wholeNames.add(structuredClone(nameKey(name)));
			return isWhole;
		});
		this.#positions = new Map(table.columns.map((name, at) => [name, at]));
	}

	/** What the rows so far have shown. With it, a download reads them alike without the library. */
	get findings(): Pick<ImportLayout, 'whole_names' | 'escape'> {
		const whole_names = [...new Set([...(this.layout.whole_names ?? []), ...this.#wholeNames])];
		return {
			whole_names: whole_names.length > 0 ? whole_names : undefined,
			escape: this.#style.escape ?? 'none'
		};
	}

	/** Every distinct name so far, as first spelled. */
	get spellings(): string[] {
		return [...this.#spellings.values()];
	}

	/** `read` gives a row's entry, or the reason for rejecting it. */
	async *entries<Entry extends object>(
		read: (row: Row) => Entry | string
	): AsyncGenerator<Entry[]> {
		for await (const rows of this.table.rows()) {
			this.report.rows += rows.length;
			const entries: Entry[] = [];
			for (const row of rows) {
				const entry = row.fault ?? read(row);
				if (typeof entry === 'string') rejectRow(this.report, row.line, entry);
				else {
					for (const warning of row.warnings ?? []) addProblem(this.report, row.line, warning);
					entries.push(entry);
				}
			}
			yield entries;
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

	/** A spelling that a tag has whole means that tag. */
	meaningOf(spelling: string, { paths, entities } = this.layout): Path {
		return this.stored.has(spelling) ? [spelling] : meaningOf(spelling, { paths, entities });
	}

	/** For a name that cannot be a path. */
	decoded(spelling: string): string {
		const [name = spelling] = this.meaningOf(spelling, { ...this.layout, paths: undefined });
		return this.spelling(name) as string;
	}

	/** Why the row's lists cannot be read, if one is endless, or so badly written that its names are in doubt. */
	listFault({ cells }: Row, columns: (string | undefined)[]): string | undefined {
		const { separator } = this.layout;
		for (const column of columns) {
			const cell = cells[this.#positions.get(column) ?? -1];
			if (typeof cell !== 'string' || separator === 'none') continue;
			if (separator !== 'list' && cell.length > LONGEST_SPLIT)
				return `Its ${quoted(column ?? '')} has more than ${counted(LONGEST_SPLIT, 'character')}.`;
			const member = separator === 'list' && brokenMember(cell.trim());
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

	/** The distinct, valid names in some columns, as the row spells them. It stops once past `most`. */
	names(row: Row, columns: (string | undefined)[], most = Infinity): string[] {
		const names = new Set<string>();
		for (const column of columns) {
			for (const text of this.#parts(row, column).filter(isFilled)) {
				if (names.size > most) break;
				const name = this.spelling(text);
				if (typeof name === 'string') names.add(name === text ? name : tidyName(text));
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
		const cell = tagCell(row, this.#positions.get(column) ?? -1, this.#style.split);
		if (typeof cell !== 'string') return cell ?? [];
		this.#style.learnEscape(cell);
		const parts = this.#style.split(cell);
		const { separator } = this.layout;
		if (hasWideMarks(separator, cell) && !hasWideMarks(separator, parts.join('')))
			noteOnce(this.report, SPLIT_AT_WIDE_MARKS);
		return parts;
	}
}

export function faultIn(schema: z.ZodString, text: string): string | undefined {
	return schema.safeParse(text).error?.issues[0]?.message;
}

function excerpt(text: string): string {
	return quoted(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}
