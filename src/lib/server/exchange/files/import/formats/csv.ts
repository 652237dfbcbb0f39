import { DELIMITERS, type ImportOptions } from '$lib/contract/import';
import { CsvReader } from './csv-records';
import { findHeader, gridTable, isWritten, usualWidth } from './grid';
import { isKnownHeader } from './headers';
import type { Rows, Table } from './table';
import type { TextFile } from './text';

/** Excel's way of naming the delimiter, on a line above the header. */
export const DECLARED = /^"?sep=(.)"?[\r\n]/i;

export function openCsv(text: TextFile, options: ImportOptions): Promise<Table> {
	const named = Object.entries(DELIMITERS);
	const given = named.find(([name]) => name === options.delimiter)?.[1] ?? options.delimiter;
	const declared = DECLARED.exec(text.head)?.[1];
	const delimiter = given ?? declared ?? guessDelimiter(text.head);

	async function* records(): Rows<string> {
		const reader = new CsvReader(delimiter);
		for await (const chunk of text.chunks()) {
			yield reader.read(chunk, false).filter(({ line }) => line > 1 || !declared);
		}
		yield reader.read('', true).filter(({ line }) => line > 1 || !declared);
	}
	const name = named.find(([, character]) => character === delimiter)?.[0] ?? delimiter;
	return gridTable({ format: 'csv', delimiter: name }, records, options);
}

/** For formats that may have a preamble: a table's cell can quote them. */
export function startsWithHeader(head: string): boolean {
	const firstLine = /^[^\r\n<@%]{0,2000}/.exec(head)?.[0] ?? '';
	const names = firstLine.split(/[,;\t|]/);
	return names.length > 1 && names.some(isKnownHeader);
}

/** The one that gives the most telling header, and then the most rows as wide as it. */
function guessDelimiter(head: string): string {
	const [best] = Object.values(DELIMITERS)
		.map((delimiter) => {
			const rows = new CsvReader(delimiter).read(head, true).filter(isWritten).slice(0, 200);
			const { row, score } = findHeader(rows);
			const width = row?.cells.length ?? 0;
			const fitting = rows.filter(({ cells }) => cells.length === width).length;
			const isTable = width > 1 && usualWidth(rows) > 1;
			return { delimiter, score: isTable ? score : 0, fitting: isTable ? fitting : 0 };
		})
		.sort((first, second) => second.score - first.score || second.fitting - first.fitting);
	return best?.delimiter ?? DELIMITERS.comma;
}
