import { DELIMITERS } from '$lib/contract/import';
import { guardCell, unguardCell, isOwnExport } from '$lib/contract/spreadsheet';
import type { TagEdit } from '../../tag-edit';
import { ANKI_SETTINGS, DECLARED } from './reader';
import { isErrorValue, plainLineEnds } from '../grid';
import { misread } from '../refusal';
import type { Span } from '../table';
import { Encoding } from '../bytes/encoding';
import { passagesAt, spliced } from '../bytes/passages';
import { editCell } from '../cells/edit-cell';
import { EMPTY_CELL, joinCells, quotingOf, splitLine, withValue, type CsvCell } from './line';
import { encodedLike, inheritedCells, type FormatWriter, type OpenFile } from '../format-writer';
import { placeLines } from '../bytes/line-ends';

const LINE_END = /\r\n?|\n/;

export async function csvWriter({
	upload,
	layout,
	table,
	survey
}: OpenFile): Promise<FormatWriter> {
	const content = { encoding: new Encoding(layout.encoding), chunks: () => upload.chunks() };
	const named = Object.entries(DELIMITERS).find(([name]) => name === layout.delimiter);
	const delimiter = named?.[1] ?? layout.delimiter ?? DELIMITERS.comma;
	const isGuarded = isOwnExport(table.columns);
	const read = (text: string): ReturnType<typeof splitLine> => splitLine(text, delimiter);

	const header = table.header as Span | undefined;
	const top = { start: 0, end: header?.start ?? survey.samples[0]?.start ?? 0 };
	const [preamble = '', ...lines] = await passagesAt(
		content,
		header ? [top, header, ...survey.samples] : [top, ...survey.samples]
	);
	const samples = lines.map(read);
	const usualLineEnd = samples[0]?.lineEnd || '\n';
	const headerCells = header && samples.shift()?.cells;
	const quoting = quotingOf(
		samples.flatMap(({ cells }) => survey.tagColumns.flatMap((column) => cells[column] ?? [])),
		delimiter
	);

	function write(cell: CsvCell | undefined, value: string): CsvCell {
		return withValue(cell ?? EMPTY_CELL, isGuarded ? guardCell(value) : value, delimiter, quoting);
	}

	function editValue(value: string, edit: TagEdit, at: number): string {
		const [style, objects] = [survey.style, survey.objects[at]];
		if (isGuarded) return editCell(unguardCell(value), edit, style, { objects });
		const edited = editCell(plainLineEnds(value), edit, style, { mayRunAsFormula: true, objects });
		return edited.replaceAll('\n', LINE_END.exec(value)?.[0] ?? '\n');
	}

	function pick(cells: CsvCell[], columns: string[]): string {
		const picked = columns.map((name) => cells[table.columns.indexOf(name)]);
		return joinCells(picked, delimiter) + usualLineEnd;
	}

	return {
		content,
		editTags(text, { edits, companions = [] }) {
			const { cells, lineEnd } = read(text);
			for (const [at, column] of survey.tagColumns.entries()) {
				const [edit, cell] = [edits[at], cells[column]];
				if (!edit) continue;
				const isError = (value: string): boolean => isErrorValue(value, table.columns, column);
				const edited = editValue(!cell || isError(cell.value) ? '' : cell.value, edit, at);
				if (isError(edited)) throw misread();
				cells[column] = write(cell, edited);
			}
			for (const [name, value] of companions) {
				const column = table.columns.indexOf(name);
				cells[column] = write(cells[column], value);
			}
			return joinCells(cells, delimiter) + lineEnd;
		},
		copy(text, emptied) {
			const { cells } = read(text);
			const isEmptied = (at: number): boolean => emptied.includes(table.columns[at] ?? '');
			return joinCells(
				cells.map((cell, at) => (isEmptied(at) ? EMPTY_CELL : cell)),
				delimiter
			);
		},
		place: (text, kept, copies) => placeLines(text, kept, copies, usualLineEnd),
		excerpt(text, change, columns) {
			const { cells } = read(text);
			for (const [name, value] of inheritedCells(layout, change)) {
				const column = table.columns.indexOf(name);
				cells[column] = write(cells[column], value);
			}
			return pick(cells, columns);
		},
		wholeFile: (splices) => spliced(content, splices),
		excerptFile(excerpts, columns) {
			const declared = DECLARED.exec(preamble)?.[0].slice(0, -1);
			const settings = headerCells ? '' : ANKI_SETTINGS.exec(preamble)?.[0];
			return encodedLike(upload, content, [
				declared ? declared + usualLineEnd : (settings ?? ''),
				headerCells ? pick(headerCells, columns) : '',
				...excerpts
			]);
		}
	};
}
