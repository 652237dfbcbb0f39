import type { ImportLayout, ImportReport, Reading } from '$lib/contract/import';
import type { Scope } from '$lib/server/platform/database';
import type { Table } from '../../formats/table';
import type { LayoutGuess } from './layout/guess-layout';
import { StoredNames } from './names/stored-names';
import { emptyReport } from './report';
import { reviewNames } from './review-names';
import { RowReader } from './row-reader';
import { stageRows, type StagedRow } from './staging';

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
	const total = await stageRows(scope, stageId, readRows(reader));
	const reading = reviewNames(reader, { isLiteral });
	return { stageId, layout: { ...layout, ...reader.findings }, reading, report, total };
}
