import pLimit from 'p-limit';
import {
	importOptions,
	type ImportLayout,
	type ImportOptions,
	type ImportPreview
} from '$lib/contract/import';
import type { Operation } from '$lib/contract/operation';
import { counted } from '$lib/contract/wording';
import { startPlanning } from '$lib/server/engine/operations/domain';
import {
	repeatedOperation,
	submitOperation,
	type Caller
} from '$lib/server/engine/operations/submit';
import type { Scope } from '$lib/server/platform/database';
import { leaveForLater } from '$lib/server/platform/errors';
import { parseQuery } from '$lib/server/platform/http';
import { openTable } from '../formats/open-table';
import { importFile } from './kind';
import { guessLayout } from '../connectors/file/layout/guess-layout';
import { reviewNames } from '../connectors/file/review-names';
import { StoredNames } from '../connectors/file/names/stored-names';
import { previewStaged } from './preview';
import { foldRepeats, readItems } from '../connectors/file/read-items';
import { unclear } from '../formats/read-errors';
import { emptyReport, mayHaveLostTags, TAGS_KEPT } from '../connectors/file/report';
import { RowReader } from '../connectors/file/row-reader';
import { dropUnclaimed } from '../batches';
import { stageRows } from '../connectors/file/staging';
import type { StagedImport } from './staged-import';
import { Upload } from '../formats/upload';
import { readVocabulary } from './vocabulary/read-vocabulary';

/** Each file being read holds a connection, and other requests need the rest. */
export const inTurn = pLimit(3);

export function readImportOptions(url: URL): ImportOptions {
	const options = parseQuery(importOptions, url, ['tags']);
	// Elsewhere, a parameter of white space counts as absent.
	for (const name of ['separator', 'delimiter'] as const) {
		options[name] ??= url.searchParams.get(name)?.slice(0, 1) || undefined;
	}
	return options;
}

export function startImport(
	caller: Caller,
	request: Request,
	options: ImportOptions
): Promise<Operation> {
	return Upload.during(request, async (upload) => {
		const repeated = await repeatedOperation(caller, request.headers);
		if (repeated) return repeated;
		const { staged } = await inTurn(() =>
			caller.db.transaction().execute((db) => stageFile({ ...caller, db }, upload, options))
		);
		try {
			const submission = { kind: 'import', reason: options.reason, ...staged } as const;
			return await submitOperation(caller, submission, request.headers);
		} finally {
			await dropUnclaimed(caller.db, staged.stageId).catch(leaveForLater);
		}
	});
}

/** Stages and plans the file like a real run, in a transaction that is rolled back. */
export function previewImport(
	caller: Caller,
	request: Request,
	options: ImportOptions
): Promise<ImportPreview> {
	return Upload.during(request, (upload) =>
		inTurn(async () => {
			upload.stopIfAbandoned = caller.stopIfAbandoned;
			const db = await caller.db.startTransaction().setIsolationLevel('repeatable read').execute();
			try {
				const context = startPlanning(caller.worker.domain, { ...caller, db }, importFile);
				const { staged, layout } = await stageFile(context, upload, options);
				return await previewStaged(context, staged, layout, caller.stopIfAbandoned);
			} finally {
				await db.rollback().execute();
			}
		})
	);
}

async function stageFile(
	scope: Scope,
	upload: Upload,
	options: ImportOptions
): Promise<{ staged: StagedImport; layout: ImportLayout }> {
	const table = await openTable(upload, options);
	const { layout, notes, isLiteral } = await guessLayout(table, options);
	const { content } = layout;
	const { filename, mode } = options;
	if (mode === 'replace' && (content !== 'items' || layout.tags.length === 0))
		throw unclear(
			'tags',
			'To replace tags, the file must hold items and a column of their tags.',
			layout
		);
	const report = emptyReport(notes);
	const reader = new RowReader(table, layout, report, await StoredNames.load(scope));
	const rows = content === 'items' ? foldRepeats(readItems(reader)) : readVocabulary(reader);
	const stageId = crypto.randomUUID();
	const total = await stageRows(scope, stageId, rows, (items) => {
		if (items === 0) return;
		report.items_by_former_id = items;
		const found = counted(items, 'item is', 'items are');
		report.notes.push(
			`${found} already in the library with a different id. The existing id is kept.`
		);
	});
	const reading = reviewNames(reader, { isLiteral });
	const mayLackTags = mode === 'replace' && mayHaveLostTags(report, layout, total);
	if (mayLackTags) report.notes.push(TAGS_KEPT);
	const staged = { stageId, filename, mode, mayLackTags, reading, content, total, report };
	return { staged, layout };
}
