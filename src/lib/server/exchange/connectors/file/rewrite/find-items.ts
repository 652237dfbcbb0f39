import type { ImportLayout, ItemRow } from '$lib/contract/import';
import type { TagEdit } from '../../../tag-edit';
import { idsOf } from '../../../formats/cells/pieces';
import type { Row, Table } from '../../../formats/table';
import { readItems } from '../read-items';
import { emptyReport } from '../report';
import { RowReader } from '../row-reader';
import type { Survey, TagRow } from './survey';

export interface FileEdits {
	editOf(item: { type?: string; ref: string }): TagEdit | undefined;
}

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
	edits: FileEdits,
	survey: Survey
): Promise<EditedItem[]> {
	const rowsByRef = new Map<string, TagRow[]>();
	const keep = ({ ref, type }: ItemRow, row: Row): void => {
		const rows = rowsByRef.get(ref) ?? [];
		if (rows.push({ ...survey.tagRow(row), type }) === 1) rowsByRef.set(structuredClone(ref), rows);
	};

	let lacksTypes = false;
	await eachItemRow(table, layout, (item, row) => {
		survey.see(item, row);
		lacksTypes ||= layout.type !== undefined && item.type === undefined;
		if (edits.editOf({ type: item.type, ref: item.ref })) keep(item, row);
	});
	// Whose a row with no type is cannot be told until every row of its ref has been seen.
	if (lacksTypes && rowsByRef.size > 0) {
		for (const rows of rowsByRef.values()) rows.length = 0;
		await eachItemRow(table, layout, (item, row) => rowsByRef.has(item.ref) && keep(item, row));
	}
	return [...rowsByRef].flatMap(([ref, rows]) =>
		[...byType(rows)].flatMap(([type, rows]) => {
			const edit = edits.editOf({ type, ref });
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
	let batch: Row[] = [];
	// Records of JSON may share a line, so each goes by its place in the batch instead.
	async function* rows(): AsyncGenerator<Row[]> {
		for await (batch of table.rows()) {
			for (const [at, row] of batch.entries()) row.line = at;
			yield batch;
		}
	}
	const reader = new RowReader({ ...table, rows }, layout, emptyReport([]));
	for await (const items of readItems(reader)) {
		for (const item of items) visit(item, batch[item.line] as Row);
	}
}

function byType(rows: TagRow[]): Map<string | undefined, TagRow[]> {
	const firstTyped = rows.find(({ type }) => type);
	const groups = new Map<string | undefined, TagRow[]>();
	for (const row of rows) {
		const type = row.type ?? firstTyped?.type;
		const group = groups.get(type) ?? [];
		if (group.push(row) === 1) groups.set(type, group);
	}
	if (firstTyped && groups.size > 1) firstTyped.givesType = rows.some(({ type }) => !type);
	return groups;
}
