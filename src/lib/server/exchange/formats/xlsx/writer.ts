import type { Entry } from 'yauzl';
import { guardCell, unguardCell, isOwnExport } from '$lib/contract/spreadsheet';
import { Archive } from './archive';
import { RangeSweep, sheetRanges, type Range } from './ranges';
import { Encoding } from '../bytes/encoding';
import { spliced, type Content, type Splice } from '../bytes/passages';
import { editCell } from '../cells/edit-cell';
import { editIds } from '../../tag-edit';
import { columnName } from '../grid';
import { Refusal } from '../refusal';
import { inBatches, type FormatWriter, type OpenFile, type RowEdit } from '../format-writer';
import { appendRows, extendRanges, findSheetEnd } from './append';
import { newWorkbook, zipped } from './package';
import { renumbered, textCell, valueCell, XmlRow } from './row-editor';
import { tableAt } from './tables';

export async function xlsxWriter({
	upload,
	layout,
	table,
	survey
}: OpenFile): Promise<FormatWriter> {
	const archive = await Archive.open(upload);
	const path = table.sheetPath ?? '';
	const parts = archive.entries.filter(({ fileName }) => !fileName.endsWith('/'));
	const partAt = (wanted: string): Entry =>
		parts.find(({ fileName }) => fileName.toLowerCase() === wanted.toLowerCase()) as Entry;
	const contentOf = (part: Entry): Content => ({
		encoding: new Encoding(),
		chunks: () => archive.unpack(part)
	});
	const content = contentOf(partAt(path));
	const isGuarded = isOwnExport(table.columns);
	const { merges } = await sheetRanges(archive, path);
	const sweep = new RangeSweep(merges);

	const lastMerged = merges.reduce((last, { bottom }) => Math.max(last, bottom), 0);
	const firstLine = (layout.header ?? 0) + 1;
	const sheetTable = await tableAt(archive, path, survey.tagColumns[0] ?? -1, firstLine);
	// Only a file with one tag to a row gets new rows, and finding the end takes a whole pass.
	const end =
		layout.separator === 'none' ? await findSheetEnd(archive, path, lastMerged) : undefined;

	function mergesIn({ number }: XmlRow): Range[] {
		if (number || merges.length === 0) return sweep.over(number);
		throw new Refusal('The sheet has merged cells, and its rows have no numbers.');
	}

	function requireOwnCell(row: XmlRow, column: number): void {
		if (row.cellAt(column)?.hasFormula) throw new Refusal('Its tags come from a formula.');
		const merge = mergesIn(row).find(({ left, right }) => left <= column && column <= right);
		if (merge && (merge.top < merge.bottom || merge.left < column)) {
			throw new Refusal('Its tags are in a merged cell. Unmerge it, and import the file again.');
		}
	}

	function tagsText({ row, edits }: RowEdit, at: number): string {
		const [cell = '', edit] = [row.cells[at], edits[at]];
		if (!edit) return String(cell);
		if (!Array.isArray(cell))
			return editCell(cell, edit, survey.style, { objects: survey.objects[at] });
		// A number that was one name becomes text, and must then be written as any name is.
		const add = [...editIds(cell, edit)];
		return editCell('', { ...edit, add, remove: [], replace: [] }, survey.style);
	}

	function excerptCell(row: XmlRow, change: RowEdit, column: string, address: string): string {
		const { type = '', title = '', ref, otherIds } = change.item;
		if (layout.tags.includes(column))
			return textCell(tagsText(change, layout.tags.indexOf(column)), address);
		const companion = change.companions?.get(column) ?? change.row.companions.get(column);
		if (companion !== undefined) return valueCell(companion, address);
		if (column === layout.type) return textCell(type, address);
		if (column === layout.ref && change.row.isKnownByTitle) return '';
		if (column !== layout.ref && column === layout.title)
			return textCell(change.row.title ?? title, address);
		const otherId = change.row.otherIds.get(column) ?? otherIds.get(column) ?? '';
		const isNumber = row.cellAt(table.columns.indexOf(column))?.isNumber;
		return (isNumber ? valueCell : textCell)(column === layout.ref ? ref : otherId, address);
	}

	return {
		content,
		editTags(text, change) {
			if (change.copies.length > 0 && change.row.isKnownByLink) {
				throw new Refusal('A new tag needs a copy of its row, and the row’s id is a hyperlink.');
			}
			let row = new XmlRow(text);
			for (const [at, column] of survey.tagColumns.entries()) {
				if (!change.edits[at]) continue;
				requireOwnCell(row, column);
				const tags = tagsText(change, at);
				// No text cell runs as a formula, but the importer takes our export's guard off.
				row = row.withText(
					column,
					isGuarded && unguardCell(tags) !== tags ? guardCell(tags) : tags
				);
			}
			for (const [name, value] of change.companions ?? []) {
				const column = table.columns.indexOf(name);
				// A formula, such as a lookup of the name, works its own value out again.
				if (row.cellAt(column)?.hasFormula) continue;
				requireOwnCell(row, column);
				row = row.withText(column, value, valueCell);
			}
			return row.xml;
		},
		copy(text, emptied) {
			const original = new XmlRow(text);
			if (original.cells.some(({ hasFormula }) => hasFormula)) {
				throw new Refusal('A new tag needs a copy of its row, and that row holds a formula.');
			}
			if (mergesIn(original).some(({ top }) => top < original.number)) {
				throw new Refusal('A new tag needs a copy of its row, and that row has a merged cell.');
			}
			if (end && sheetTable && (sheetTable.hasTotals || sheetTable.bottom < end.lastFilled)) {
				throw new Refusal(
					'A new tag needs a new row, and the sheet’s table has a totals row or other cells below it. Remove those, and import the file again.'
				);
			}
			return emptied
				.map((name) => table.columns.indexOf(name))
				.reduce((row, column) => (row.cellAt(column) ? row.withText(column, '') : row), original)
				.xml;
		},
		place(text, kept) {
			if (kept !== undefined) return kept;
			// A dropped row is left blank, unless others may need its formulas or its merged cells.
			const row = new XmlRow(text);
			const isNeeded = row.cells.some(({ hasFormula }) => hasFormula) || mergesIn(row).length > 0;
			if (!isNeeded) return row.withoutCells;
			return survey.tagColumns.reduce((each, column) => each.withText(column, ''), row).xml;
		},
		excerpt(text, change, columns) {
			const row = new XmlRow(text);
			return rowOf(columns, (column, address) => excerptCell(row, change, column, address));
		},
		async *wholeFile(splices, copies) {
			if (splices.length + copies.length === 0) return yield* upload.chunks();
			const changes = new Map<Entry, Splice[]>([[partAt(path), splices]]);
			if (end && copies.length > 0) {
				const all = [...splices, ...(await appendRows(content, end, copies))];
				all.sort((first, second) => first.start - second.start);
				changes.set(partAt(path), all);
				if (sheetTable) {
					const [part, last] = [partAt(sheetTable.path), end.lastFilled + copies.length];
					changes.set(part, await extendRanges(contentOf(part), sheetTable.ranges, last));
				}
			}
			yield* zipped(
				parts.map((part) => ({
					path: part.fileName,
					modified: part.getLastModDate(),
					content: () => spliced(contentOf(part), changes.get(part) ?? [])
				}))
			);
		},
		excerptFile(excerpts, columns) {
			const header = rowOf(columns, (column, address) =>
				textCell(table.header?.cells[table.columns.indexOf(column)] ?? '', address)
			);
			const rows = table.header ? [header, ...excerpts] : excerpts;
			const numbered = inBatches(rows.map((xml, at) => renumbered(xml, at + 1)));
			return zipped(newWorkbook(layout.sheet ?? 'Sheet1', numbered));
		}
	};
}

/** The row is numbered once its place is known. */
function rowOf(columns: string[], cellOf: (column: string, address: string) => string): string {
	const cells = columns.map((column, at) => cellOf(column, ` r="${columnName(at)}0"`));
	return `<row r="0">${cells.join('')}</row>`;
}
