import { itemRef, itemTitle, itemType, itemUrl } from '$lib/contract/fields';
import type { ItemRow } from '$lib/contract/import';
import { LIMITS } from '$lib/contract/limits';
import { isOwnExport, unguardCell } from '$lib/contract/spreadsheet';
import { counted, quoted } from '$lib/contract/wording';
import { groupBy } from '$lib/server/platform/group-by';
import type { Row } from '../../formats/table';
import { contentReader } from './read-content';
import { addProblem } from './report';
import { faultIn, type RowReader } from './row-reader';

const TOTAL = /^(grand )?totals?:?$/i;

/**
 * Adds up each chunk's rows of one item, so that an id that repeats a million times costs little.
 * Rows with different titles stay apart, for staging to report.
 */
export async function* readItems(reader: RowReader): AsyncGenerator<ItemRow[]> {
	const addContent = contentReader(reader);
	function read(row: Row): ItemRow | string {
		const item = readItem(reader, row);
		return typeof item === 'string' ? item : addContent(row, item);
	}
	for await (const rows of reader.entries(read)) {
		const groups = groupBy(rows, ({ type, ref }) => (type ? `${type}\0${ref}` : ref));
		yield groups.size === rows.length ? rows : [...groups.values()].flatMap(foldTitles);
	}
}

function foldTitles(rows: ItemRow[]): ItemRow[] {
	const title = rows.find((row) => row.title)?.title;
	return rows.some((row) => row.title && row.title !== title) ? rows : mergeRows(rows);
}

export function readItem(reader: RowReader, row: Row): ItemRow | string {
	const { layout, report } = reader;
	// A note among bookmarks has no URL, and is then known by its title.
	const ref = idOf(reader, row) || (layout.ref === layout.url && reader.text(row, 'title'));
	if (!ref) return `Its ${quoted(layout.ref ?? '')} is empty.`;
	const type = reader.text(row, 'type') || undefined;
	const fault = faultIn(itemRef, ref) ?? (type && faultIn(itemType, type));
	const rowFault = fault || reader.listFault(row, layout.tags);
	if (rowFault) return rowFault;

	const tags = reader.names(row, layout.tags, LIMITS.tagsPerItem);
	if (
		tags.length === 0 &&
		layout.ref !== layout.title &&
		TOTAL.test(ref) &&
		!reader.text(row, 'title')
	)
		return 'It is a row of totals.';
	if (tags.length > LIMITS.tagsPerItem) {
		return `An item can have at most ${counted(LIMITS.tagsPerItem, 'tag')}.`;
	}
	if (row.isShort && layout.tags.length < 2) {
		const counts = `${counted(row.cells.length, 'cell')} where the header has ${layout.columns.length}`;
		addProblem(report, row.line, `The row has ${counts}. The missing cells were treated as empty.`);
	}
	const title = reader.optional(row, 'title', itemTitle);
	const url = reader.optional(row, 'url', itemUrl);
	const lacksTags =
		(row.isShort && layout.tags.length === 1 && !reader.reaches(row, layout.tags[0])) ||
		// An error in the cell does not say that the item has no tags.
		(tags.length === 0 && row.warnings !== undefined);
	return { line: row.line, type, ref, title, url, tags, is_short: lacksTags || undefined };
}

function idOf(reader: RowReader, row: Row): string {
	const { ref, format, columns, integer_ids } = reader.layout;
	const text = reader.text(row, 'ref');
	if (integer_ids && /^\d+\.00?$/.test(text)) return text.slice(0, text.indexOf('.'));
	// What is left of an export of ours may be too little to recognise, and its ids are still guarded.
	const isGuarded =
		ref === 'ref' &&
		text.startsWith("'") &&
		(format === 'csv' || format === 'xlsx') &&
		!isOwnExport(columns.map(({ name }) => name));
	return isGuarded ? unguardCell(text) : text;
}

/** Adds up the rows of one ref. Those with no type belong to the first that has one. */
export function mergeRows(rows: ItemRow[]): ItemRow[] {
	if (rows.length === 1) return rows;
	const usualType = rows.find(({ type }) => type)?.type;
	const items = new Map<string | undefined, ItemRow>();
	for (const { type = usualType, ...row } of rows) {
		const item = items.get(type) ?? { ...row, type, tags: [] };
		items.set(type, item);
		item.title ??= row.title;
		item.url ??= row.url;
		item.description ??= row.description;
		item.image_url ??= row.image_url;
		item.is_short ??= row.is_short;
		item.tags.push(...row.tags);
	}
	return [...items.values()].map((item) => ({ ...item, tags: [...new Set(item.tags)] }));
}
