import { sql } from 'kysely';
import type { ImportReport } from '$lib/contract/import';
import type { InputOf } from '$lib/contract/requests';
import type { PullReport, SourceRef } from '$lib/contract/sync-report';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext, Planned, Resumption } from '$lib/server/engine/operations/kind';
import type { StoredFile } from '$lib/server/platform/source-tables';
import { batchAfter, type StagedBatch } from '../../batches';
import type { Rename } from '../snapshot/local-tags';
import { Snapshot } from '../snapshot/snapshot';
import { beginVersion, dropOldVersions } from '../snapshot/versions';
import { updateSource, type StoredSource } from '../stored-source';
import { planPulledBatch, type Intake } from './intake';
import { planRenames } from './renames';
import type { ScanResult } from './scan';
import { stagedRows, type PulledBatch } from './stage';

export interface PullInput extends InputOf<'pull_source'> {
	source: SourceRef;
	stageId: string;
	/** A newer file, whose rows are staged under its id. */
	file?: StoredFile & { report: ImportReport; isComplete: boolean; mayLackTags: boolean };
	/** For the preview of a first file, the source that it would make. */
	draft?: StoredSource;
	found?: ScanResult;
}

interface Place extends Pick<ScanResult, 'seq' | 'total'> {
	done: number;
	/** The tags that its first batch renamed. */
	renamed: number[];
}

interface Pull {
	context: PlanContext;
	source: StoredSource;
	input: PullInput;
	report: PullReport;
}

/** The first part is empty, so that long work waits for its turn before it begins. */
export async function nextPart(
	pull: Pull,
	resumed?: Resumption
): Promise<Omit<Planned, 'summary'>> {
	const { context, source, input } = pull;
	const { seq, total, done: from = 0, renamed = [] } = (resumed?.at ?? input.found) as Place;
	const batch = resumed && (await readBatch(pull, from));
	const done = batch?.done ?? (resumed ? total : 0);
	const snapshot = await snapshotFor(pull);
	// A new source has no remote tags, so no batch needs to query for them.
	if (!resumed && source.item_count === 0) await snapshot.remoteTags.loadAll();
	const place = { seq, total, done, renamed };
	let intake: Intake | undefined;
	async function* plans(): AsyncGenerator<Plan> {
		if (!batch) return;
		if (from === 0) place.renamed = (yield* followRows(pull, snapshot)).map(({ key }) => key);
		intake = await planPulledBatch(context, snapshot, batch.groups, pull.report);
		// The rename has counted its items, in an earlier part.
		for (const { key, held } of from > 0 && renamed.length > 0 ? intake.items : [])
			if (renamed.some((tag) => held.has(tag))) intake.plan.counted.add(key);
		yield intake.plan;
	}
	return {
		plans: plans(),
		total,
		rest: () => (done < total ? { at: place, done } : undefined),
		async record(storedKey) {
			if (!resumed && input.file) await beginVersion(context, source);
			await intake?.record(storedKey);
			await (done < total ? updateSource(context.db, source) : finish(pull, seq));
			SNAPSHOTS.set(input, snapshot);
		}
	};
}

/** The stage does not change, so the next batch can be read while this one is written. */
async function readBatch(
	{ context, input: { stageId } }: Pull,
	from: number
): Promise<StagedBatch<PulledBatch> | undefined> {
	const { readAhead } = context;
	const batch =
		readAhead?.take<StagedBatch<PulledBatch>>(`after ${from}`) ??
		(await batchAfter<PulledBatch>(context, stageId, from));
	if (batch)
		readAhead?.start(`after ${batch.done}`, (scope) => batchAfter(scope, stageId, batch.done));
	return batch;
}

/** By attempt, what its last part knew. Most tags come up in many batches. */
const SNAPSHOTS = new WeakMap<PullInput, Snapshot>();

async function snapshotFor({ context, source, input }: Pull): Promise<Snapshot> {
	const last = SNAPSHOTS.get(input);
	// Drop the cached snapshot until this part commits. An abandoned part would leave uncommitted state in
	// it.
	SNAPSHOTS.delete(input);
	return last && (await last.moveTo(context, context.operation?.key ?? 0))
		? last
		: Snapshot.of(context, withNewFile(source, input));
}

/** The file that is coming in says how its own spellings are read. */
function withNewFile(source: StoredSource, { file }: PullInput): StoredSource {
	return file ? { ...source, file } : source;
}

/** A preview writes nothing, so each batch is told what became of the changed rows. */
export async function* allParts(pull: Pull): AsyncGenerator<Plan> {
	const { context, source, input, report } = pull;
	const first = await Snapshot.of(context, source);
	const renamed = yield* followRows(pull, first);
	let batch = await batchAfter<PulledBatch>(context, input.stageId, 0);
	for (; batch; batch = await batchAfter<PulledBatch>(context, input.stageId, batch.done)) {
		const snapshot = await Snapshot.of(context, withNewFile(source, input));
		for (const remote of first.remoteTags.all()) snapshot.remoteTags.set(remote);
		snapshot.tags.noteRenames(renamed);
		yield (await planPulledBatch(context, snapshot, batch.groups, report)).plan;
	}
}

async function* followRows(
	{ context, input, report }: Pull,
	snapshot: Snapshot
): AsyncGenerator<Plan, Rename[]> {
	const rows = await stagedRows(context, input.stageId);
	if (rows.length === 0) return [];
	const plan = await planRenames(context, snapshot, rows);
	report.tags_renamed = plan.tags.length;
	const renames = plan.tags.map(({ key, before, after }) => ({
		key,
		from: before?.text ?? '',
		to: after.text
	}));
	snapshot.tags.noteRenames(renames);
	yield plan;
	return renames;
}

const ONLY_FOR_THIS_PULL = { report: undefined, isComplete: undefined, mayLackTags: undefined };

async function finish(
	{ context: { db }, source, input, report }: Pull,
	seq: number
): Promise<void> {
	const { file } = input;
	await updateSource(db, source, {
		pulled_seq: seq,
		item_count: report.items_read,
		takes_over: 0,
		checked_at: sql`now()`,
		check_error: null,
		file: file && JSON.stringify({ ...file, ...ONLY_FOR_THIS_PULL })
	});
	if (file) await dropOldVersions(db, source);
}
