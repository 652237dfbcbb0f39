import pLimit from 'p-limit';
import type { ImportLayout, ImportOptions } from '$lib/contract/import';
import type { ImportPreview, Operation } from '$lib/contract/operation';
import { startPlanning } from '$lib/server/engine/operations/domain';
import {
	repeatedOperation,
	submitOperation,
	type Caller
} from '$lib/server/engine/operations/submit';
import type { Scope } from '$lib/server/platform/database';
import { ignoreStoreFault, invalidField } from '$lib/server/platform/errors';
import { openTable } from '../formats/open-table';
import { importFile } from './kind';
import { guessLayout } from '../connectors/file/layout/guess-layout';
import { previewStaged } from './preview';
import { readItems } from '../connectors/file/read-items';
import { unclear } from '../formats/read-errors';
import { mayHaveLostTags, TAGS_KEPT } from '../connectors/file/report';
import { dropUnclaimed } from '../batches';
import { stageFile } from '../connectors/file/stage-file';
import type { StagedImport } from './staged-import';
import { Upload } from '../formats/upload';
import { readVocabulary } from './vocabulary/read-vocabulary';

/** Each file being read holds a connection, and other requests need the rest. */
export const inTurn = pLimit(3);

/** Elsewhere, a parameter of white space counts as absent. */
export function withBlankSeparators(options: ImportOptions, { searchParams }: URL): ImportOptions {
	for (const name of ['separator', 'delimiter'] as const)
		options[name] ??= searchParams.get(name)?.slice(0, 1) || undefined;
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
			caller.db.transaction().execute((db) => stageImport({ ...caller, db }, upload, options))
		);
		try {
			const submission = { kind: 'import', reason: options.reason, ...staged } as const;
			return await submitOperation(caller, submission, request.headers);
		} finally {
			await dropUnclaimed(caller.db, staged.stageId).catch(ignoreStoreFault);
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
				const { staged, layout } = await stageImport(context, upload, options);
				return await previewStaged(context, staged, layout, caller.stopIfAbandoned);
			} finally {
				await db.rollback().execute();
			}
		})
	);
}

async function stageImport(
	scope: Scope,
	upload: Upload,
	options: ImportOptions
): Promise<{ staged: StagedImport; layout: ImportLayout }> {
	if (options.reread)
		throw invalidField('reread', 'Name the source whose file is to be read again.');
	const table = await openTable(upload, options);
	const guess = await guessLayout(table, options);
	const { content, tags } = guess.layout;
	const { filename, mode } = options;
	if (mode === 'replace' && (content !== 'items' || tags.length === 0))
		throw unclear(
			'tags',
			'To replace tags, the file must hold items and a column of their tags.',
			guess.layout
		);
	const readRows = content === 'items' ? readItems : readVocabulary;
	const { layout, ...read } = await stageFile(scope, table, guess, readRows);
	const mayLackTags = mode === 'replace' && mayHaveLostTags(read.report, layout, read.total);
	if (mayLackTags) read.report.notes.push(TAGS_KEPT);
	return { staged: { ...read, filename, mode, mayLackTags, content }, layout };
}
