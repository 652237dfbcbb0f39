import type { ImportLayout, ItemRow } from '$lib/contract/import';
import { groupBy } from '$lib/server/platform/group-by';
import type { TagEdit } from '../../../tag-edit';
import { idsOf } from '../../../formats/cells/pieces';
import { drain, type Row, type Table } from '../../../formats/table';
import { readItem } from '../read-items';
import { emptyReport } from '../report';
import { RowReader } from '../row-reader';
import type { Survey, TagRow } from './survey';

export type EditOf = (item: { type?: string; ref: string }) => TagEdit | undefined;

export interface EditedItem {
	type?: string;
	ref: string;
	title?: string;
	otherIds: Map<string, string>;
	/** Its tags, as the file has them. */
	tags: string[];
	edit: TagEdit;
	rows: TagRow[];
}

/** Shows each row to the survey, and keeps the rows of edited items. */
export async function findItems(
	table: Table,
	layout: ImportLayout,
	editOf: EditOf,
	survey: Survey
): Promise<EditedItem[]> {
	const rowsByRef = new Map<string, TagRow[]>();
	const keep = ({ ref, type }: ItemRow, row: Row): void => {
		const rows = rowsByRef.get(ref) ?? [];
		if (rows.push(Object.assign(survey.tagRow(row), { type })) === 1)
			rowsByRef.set(structuredClone(ref), rows);
	};

	let lacksTypes = false;
	await eachItemRow(table, layout, (item, row) => {
		survey.see(item, row);
		lacksTypes ||= layout.type !== undefined && item.type === undefined;
		if (editOf({ type: item.type, ref: item.ref })) keep(item, row);
	});
	// Whose a row with no type is cannot be told until every row of its ref has been seen.
	if (lacksTypes && rowsByRef.size > 0) {
		for (const rows of rowsByRef.values()) rows.length = 0;
		await eachItemRow(table, layout, (item, row) => rowsByRef.has(item.ref) && keep(item, row));
	}
	return [...rowsByRef].flatMap(([ref, rows]) =>
		[...byType(rows)].flatMap(([type, rows]) => {
			const edit = editOf({ type, ref });
			const title = rows.find((row) => row.title)?.title;
			const otherIds = new Map(rows.toReversed().flatMap((row) => [...row.otherIds]));
			const cells = rows.flatMap((row) => row.cells);
			const tags = idsOf(cells.flatMap((cell) => survey.style.split(cell ?? '')));
			return edit ? [{ type, ref, title, otherIds, tags, edit, rows }] : [];
		})
	);
}

/** The rows that the importer accepts, each with what it reads from it. */
export async function eachItemRow(
	table: Table,
	layout: ImportLayout,
	visit: (item: ItemRow, row: Row) => void
): Promise<void> {
	const reader = new RowReader(table, layout, emptyReport([]));
	function read(row: Row): ItemRow | string {
		const item = readItem(reader, row);
		if (typeof item !== 'string') visit(item, row);
		return item;
	}
	await drain(reader.entries(read));
}

function byType(rows: TagRow[]): Map<string | undefined, TagRow[]> {
	const firstTyped = rows.find(({ type }) => type);
	const groups = groupBy(rows, ({ type }) => type ?? firstTyped?.type);
	if (firstTyped && groups.size > 1) firstTyped.givesType = rows.some(({ type }) => !type);
	return groups;
}
