import { toStorable } from '$lib/contract/fields';
import { SAMPLE_SIZE, type ImportOptions, type ItemRow } from '$lib/contract/import';
import { LIMITS } from '$lib/contract/limits';
import type { ImportPreview, Operation } from '$lib/contract/operation';
import { quoted } from '$lib/contract/wording';
import { previewOperation } from '$lib/server/engine/operations/preview';
import {
	repeatedOperation,
	submitOperation,
	type Caller
} from '$lib/server/engine/operations/submit';
import { readPolicy } from '$lib/server/library/policy/policy';
import { AppError, invalidField, ignoreStoreFault } from '$lib/server/platform/errors';
import { namesMeantBy } from '../connectors/file/names/namesakes';
import { mergeRows } from '../connectors/file/read-items';
import { inTurn } from '../import/receive';
import { mayHaveLostTags, TAGS_KEPT } from '../connectors/file/report';
import { batchAfter, dropUnclaimed } from '../batches';
import { Upload } from '../formats/upload';
import { readSourceFile, type ReadFile } from '../connectors/file/read-file';
import {
	dropSpareFiles,
	requireFile,
	storeFile,
	withStoredFile
} from '../connectors/file/stored-file';
import { draftSource, storeSource, takingOver } from './manage';
import type { PullInput } from '../sync/pull/parts';
import { sourceNamed, type StoredSource } from '../sync/stored-source';

type Options = ImportOptions & { source: string };

const ITEMS_KEPT =
	'Some rows could not be read, so items that are missing from this file are not deleted.';

/** Pulls a file into the source of that name, which the first file makes. */
export function pullFile(caller: Caller, request: Request, options: Options): Promise<Operation> {
	return withFile(caller, request, options, async (upload) => {
		const repeated = await repeatedOperation(caller, request.headers);
		if (repeated) return repeated;
		return withStagedFile(caller, upload, options, async (read, found) => {
			await storeFile(caller.db, read.file.id, upload);
			const source = found.key > 0 ? found : await storeSource(caller.db, found);
			return submitOperation(caller, requestFor(source, read, options), request.headers);
		});
	});
}

export function previewFilePull(
	caller: Caller,
	request: Request,
	options: Options
): Promise<ImportPreview> {
	return withFile(caller, request, options, (upload) => {
		upload.stopIfAbandoned = caller.stopIfAbandoned;
		return withStagedFile(caller, upload, options, async (read, source) => {
			const { file, report, total } = read;
			const first = await batchAfter<ItemRow[][]>(caller, file.id, 0);
			const pull = { ...requestFor(source, read, options), draft: source };
			const preview = await previewOperation(caller, pull);
			const most = (await readPolicy(caller)).most_tags_per_item ?? LIMITS.tagsPerItem;
			const isLeftOut = (name: string, at: number): boolean =>
				at >= most && !!preview.pull?.skipped_tags.some((skipped) => skipped.name === name);
			const sample = (first?.groups.slice(0, SAMPLE_SIZE).flatMap(mergeRows) ?? []).map((item) => ({
				...item,
				tags: namesMeantBy(item.tags, file.reading).filter((name, at) => !isLeftOut(name, at))
			}));
			return {
				...preview,
				layout: file.layout,
				total,
				sample,
				report,
				...(source.key === 0 && { takes_over: source.takes_over })
			};
		});
	});
}

async function withFile<Result>(
	caller: Caller,
	request: Request,
	options: Options,
	use: (upload: Upload) => Promise<Result>
): Promise<Result> {
	if (!options.reread) return Upload.during(request, use);
	return withStoredFile(caller, requireFile(await sourceFor(caller, options)), use);
}

async function withStagedFile<Result>(
	caller: Caller,
	upload: Upload,
	options: Options,
	use: (read: ReadFile, source: StoredSource) => Promise<Result>
): Promise<Result> {
	const source = await sourceFor(caller, options);
	if (options.reread) options = { ...options, filename: source.file?.filename ?? undefined };
	const read = await inTurn(() =>
		caller.db
			.transaction()
			.execute((db) => readSourceFile({ ...caller, db }, upload, options, source))
	);
	try {
		if (source.key > 0 || options.item_type) return await use(read, source);
		const first = await batchAfter<ItemRow[][]>(caller, read.file.id, 0);
		const firstItems = first?.groups.flatMap(mergeRows) ?? [];
		return await use(read, await takingOver(caller, source, firstItems));
	} finally {
		await dropUnclaimed(caller.db, read.file.id).catch(ignoreStoreFault);
		await dropSpareFiles(caller.db, read.file.id).catch(ignoreStoreFault);
	}
}

async function sourceFor(
	caller: Caller,
	{ source: name, item_type, mode }: Options
): Promise<StoredSource> {
	if (mode === 'replace')
		throw invalidField(
			'mode',
			'A source brings in only what has changed, so mode=replace cannot be used with it.'
		);
	const source = await sourceNamed(caller, name);
	if (!source) return draftSource(caller, 'file', name, item_type);
	if (source.kind !== 'file')
		throw new AppError('SOURCE_IS_NOT_FILE', { name: quoted(source.name) });
	if (item_type && item_type !== source.item_type)
		throw invalidField(
			'item_type',
			`The items of this source have the type ${quoted(source.item_type)}, which cannot change.`
		);
	return source;
}

function requestFor(
	source: StoredSource,
	{ file, report, total }: ReadFile,
	{ complete, confirm_deletions, reason, reread }: Options
): Omit<PullInput, 'source' | 'stageId'> {
	const isComplete = !!complete && report.rows_rejected === 0;
	if (complete && !isComplete) report.notes.push(ITEMS_KEPT);
	const mayLackTags = !!source.file && mayHaveLostTags(report, file.layout, total);
	if (mayLackTags) report.notes.push(TAGS_KEPT);
	return {
		kind: 'pull_source',
		source_id: source.id,
		reason,
		confirm_deletions,
		// The same file again says nothing of whether a download has been loaded since.
		file: withStorableText({ ...file, report, isComplete, mayLackTags: mayLackTags || !!reread })
	};
}

/** The layout and the notes quote the file, which may hold anything. */
function withStorableText<Value>(value: Value): Value {
	return JSON.parse(
		JSON.stringify(value, (_, each) => (typeof each === 'string' ? toStorable(each) : each))
	);
}
