import { DELIMITERS, type ImportOptions } from '$lib/contract/import';
import { CsvReader } from './records';
import { findHeader, gridTable, isWritten, usualWidth } from '../grid';
import { isKnownHeader } from '../headers';
import { countLineEnds } from '../lines';
import type { Rows, Table } from '../table';
import type { TextFile } from '../text';

/** Excel's way of naming the delimiter, on a line above the header. */
export const DECLARED = /^"?sep=(.)"?[\r\n]/i;
/** Anki's notes have no header, and settings such as `#separator:tab` above them. */
export const ANKI_SETTINGS = /^#separator:(\w+)\r?\n(#[a-z ]+:.*\r?\n){0,50}/;

export function openCsv(text: TextFile, options: ImportOptions): Promise<Table> {
	const named = Object.entries(DELIMITERS);
	const called = (wanted?: string): string | undefined =>
		named.find(([name]) => name === wanted)?.[1];
	const given = called(options.delimiter) ?? options.delimiter;
	const anki = ANKI_SETTINGS.exec(text.head);
	const declared = DECLARED.exec(text.head)?.[1] ?? called(anki?.[1]?.toLowerCase());
	const settingLines = anki ? countLineEnds(anki[0]) : Number(declared !== undefined);
	const delimiter = given ?? declared ?? guessDelimiter(text.head);

	async function* records(): Rows<string> {
		const reader = new CsvReader(delimiter);
		for await (const chunk of text.chunks()) {
			yield reader.read(chunk, false).filter(({ line }) => line > settingLines);
		}
		yield reader.read('', true).filter(({ line }) => line > settingLines);
	}
	const name = named.find(([, character]) => character === delimiter)?.[0] ?? delimiter;
	const header = options.header ?? (anki ? 0 : undefined);
	return gridTable({ format: 'csv', delimiter: name }, records, { ...options, header });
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
