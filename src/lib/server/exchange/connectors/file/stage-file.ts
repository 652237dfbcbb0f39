import { sql } from 'kysely';
import type { ImportLayout, ImportReport, ItemRow, Reading } from '$lib/contract/import';
import { cautionsOf } from '$lib/contract/import-cautions';
import { counted, quoted } from '$lib/contract/wording';
import type { Scope } from '$lib/server/platform/database';
import { unclear } from '../../formats/read-errors';
import type { Table } from '../../formats/table';
import type { LayoutGuess } from './layout/guess-layout';
import { StoredNames } from './names/stored-names';
import { emptyReport } from './report';
import { reviewNames } from './review-names';
import { RowReader } from './row-reader';
import { stageRows, type StagedRow } from './staging';

/** Not `1e+05`, which is how R writes 100000, nor a hash such as `1e234`. */
const ROUNDED = /^\d(E\+|[.,]\d+[Ee]\+?)\d{1,3}$/;
const ROWS_COMPARED = 1_000;

interface StagedFile {
	stageId: string;
	layout: ImportLayout;
	reading: Reading;
	report: ImportReport;
	/** The number of items or tags. */
	total: number;
}

/** Checks and stages a file's rows, for a plain import and a pull alike. `scope` is a transaction. */
export async function stageFile(
	scope: Scope,
	table: Table,
	{ layout, notes, isLiteral }: LayoutGuess,
	readRows: (reader: RowReader) => AsyncIterable<StagedRow[]>
): Promise<StagedFile> {
	const [stageId, report] = [crypto.randomUUID(), emptyReport(notes)];
	const reader = new RowReader(table, layout, report, await StoredNames.load(scope));
	const first: ItemRow[] = [];
	async function* checkedRows(): AsyncGenerator<StagedRow[]> {
		for await (const rows of readRows(reader)) {
			const items = rows.filter((row) => 'ref' in row);
			const rounded = items.find(({ ref }) => ROUNDED.test(ref));
			if (rounded) {
				const problem = `A spreadsheet has rounded the ids: line ${rounded.line} has ${quoted(rounded.ref)}. Import the file as it was exported, or choose another id column (ref=).`;
				throw unclear('ref', problem, layout);
			}
			first.push(...items.slice(0, ROWS_COMPARED - first.length));
			yield rows;
		}
	}
	const { total, joined } = await stageRows(scope, stageId, checkedRows());
	report.notes.push(...(await doublesNotes(scope, first)));
	if (joined) report.notes.push(cautionsOf(Object.assign(report, { joined })).joined as string);
	const repeats = report.rows - report.rows_rejected - total;
	if (repeats > 0 && layout.content === 'items') {
		report.notes.push(
			`${counted(repeats, 'row repeats', 'rows repeat')} the ${quoted(layout.ref ?? '')} of an earlier row. Such rows make one item${layout.type ? ', unless their types differ' : ''}.`
		);
	}
	const reading = reviewNames(reader, { isLiteral });
	return { stageId, layout: { ...layout, ...reader.findings }, reading, report, total };
}

/** Warns of rows that are here under other ids: from another column, or with a spreadsheet's zeros. */
async function doublesNotes({ db, tenantId }: Scope, rows: ItemRow[]): Promise<string[]> {
	const bare = (title: string): string => title.replaceAll('.0', '').replace(/^0+/, '');
	const titled = new Map(rows.map((row) => [bare(row.title ?? row.ref), row]));
	const { rows: items } = await sql<{ ref: string; title: string }>`
		select ref, title from item where tenant_id = ${tenantId} and not is_deleted
			and ltrim(replace(title, '.0', ''), '0') = any(${[...titled.keys()]}::text[])
			limit ${ROWS_COMPARED * 10}`.execute(db);
	const [inFile, here] = [rows, items].map((list) => new Set(list.map(({ ref }) => ref)));
	for (const { ref, title } of items) {
		const row = titled.get(bare(title));
		if (!row || inFile?.has(ref) || here?.has(row.ref)) continue;
		return [
			`Some items may be added a second time: ${quoted(title)} is here with the id ${quoted(ref)}, and has ${quoted(row.ref)} in the file. Check the id column.`
		];
	}
	return [];
}
