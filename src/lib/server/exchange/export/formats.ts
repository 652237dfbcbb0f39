import { stringify } from 'csv-stringify/sync';
import type { ExportFormat } from '$lib/contract/export';
import { guardCell } from '$lib/contract/spreadsheet';
import { conceptOf, SKOS_OPENING, type ExportedTag } from '../formats/skos/writer';

export type Row = Record<string, unknown>;

interface Format {
	contentType: string;
	opening(columns: readonly string[]): string;
	rows(columns: readonly string[], rows: Row[], isFirst: boolean): string;
	closing: string;
}

/** Without it, Excel reads UTF-8 as the machine's own code page. */
const BYTE_ORDER_MARK = '\uFEFF';

function cellOf(value: unknown): string {
	if (value instanceof Date) return value.toISOString();
	// A name can hold any separator, so a list is written as JSON.
	return guardCell(Array.isArray(value) ? JSON.stringify(value) : String(value ?? ''));
}

function csvLines(lines: (readonly string[])[]): string {
	// Where a spreadsheet splits at semicolons or tabs, a formula could begin after one.
	return stringify(lines, { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });
}

export const FORMATS: Record<ExportFormat, Format> = {
	csv: {
		contentType: 'text/csv; charset=utf-8',
		opening: (columns) => BYTE_ORDER_MARK + csvLines([columns]),
		rows: (columns, rows) => csvLines(rows.map((row) => columns.map((name) => cellOf(row[name])))),
		closing: ''
	},
	json: {
		contentType: 'application/json',
		opening: () => '[',
		rows: (columns, rows, isFirst) =>
			rows
				.map((row, at) => `${isFirst && at === 0 ? '' : ','}\n${JSON.stringify(row, [...columns])}`)
				.join(''),
		closing: '\n]\n'
	},
	skos: {
		contentType: 'text/turtle; charset=utf-8',
		opening: () => SKOS_OPENING,
		rows: (_, rows) => (rows as unknown as ExportedTag[]).map(conceptOf).join(''),
		closing: ''
	}
};
