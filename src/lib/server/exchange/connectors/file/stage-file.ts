import type { ImportLayout, ImportReport, Reading } from '$lib/contract/import';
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

const ROUNDED = /^\d([.,]\d+)?E\+\d\d$/;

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
	const { total, joined } = await stageRows(scope, stageId, unrounded(readRows(reader), layout));
	if (joined) report.notes.push(cautionsOf(Object.assign(report, { joined })).joined as string);
	const repeats = report.rows - report.rows_rejected - total;
	if (repeats > 0 && layout.content === 'items' && !layout.type) {
		const rows = counted(repeats, 'row repeats', 'rows repeat');
		report.notes.push(
			`${rows} the ${quoted(layout.ref ?? '')} of an earlier row. Such rows make one item.`
		);
	}
	const reading = reviewNames(reader, { isLiteral });
	return { stageId, layout: { ...layout, ...reader.findings }, reading, report, total };
}

/** An id that has lost its last digits names another item, or several. */
async function* unrounded(
	chunks: AsyncIterable<StagedRow[]>,
	layout: ImportLayout
): AsyncGenerator<StagedRow[]> {
	for await (const rows of chunks) {
		for (const row of rows) {
			if (!('ref' in row && ROUNDED.test(row.ref))) continue;
			const problem = `A spreadsheet has rounded the ids: line ${row.line} has ${quoted(row.ref)}. Import the file as it was exported, or choose another id column (ref=).`;
			throw unclear('ref', problem, layout);
		}
		yield rows;
	}
}
