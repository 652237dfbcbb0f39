import { sql } from 'kysely';
import type { ImportReport } from '$lib/contract/import';
import type { InputOf } from '$lib/contract/requests';
import type { PullReport, SourceRef } from '$lib/contract/source';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Planning, Proposal, Resumption } from '$lib/server/engine/operations/kind';
import type { StoredFile } from '$lib/server/platform/source-tables';
import { batchAfter } from '../../files/import/staging';
import { Base } from '../base/base';
import type { Term } from '../base/terms';
import { dropSpareFiles } from '../file/stored-file';
import { updateSource, type StoredSource } from '../stored-source';
import { takeIn, type Intake } from './intake';
import { planRenames } from './renames';
import type { Findings } from './scan';
import type { PulledBatch } from './stage';

export interface PullInput extends InputOf<'pull_source'> {
	source: SourceRef;
	stageId: string;
	/** A newer file, whose rows are staged under its id. */
	file?: StoredFile & { report: ImportReport; isComplete: boolean };
	/** For the preview of a first file, the source that it would make. */
	draft?: StoredSource;
	found?: Findings;
}

interface Place extends Pick<Findings, 'seq' | 'total'> {
	done: number;
}

interface Pull {
	context: Planning;
	source: StoredSource;
	input: PullInput;
	report: PullReport;
}

/** The first part is empty, so that long work waits for its turn before it begins. */
export async function nextPart(
	pull: Pull,
	resumed?: Resumption
): Promise<Omit<Proposal, 'summary'>> {
	const { context, source, input } = pull;
	const { seq, total, done: from = 0 } = (resumed?.at ?? input.found) as Place;
	const batch = resumed && (await batchAfter<PulledBatch>(context, input.stageId, from));
	const done = batch?.done ?? (resumed ? total : 0);
	const base = await baseFor(pull);
	let intake: Intake | undefined;
	async function* plans(): AsyncGenerator<Plan> {
		if (batch) intake = yield* planBatch(pull, base, batch.groups);
	}
	return {
		plans: plans(),
		total,
		rest: () => (done < total ? { at: { seq, total, done }, done } : undefined),
		async record(storedKey) {
			await intake?.record(storedKey);
			await (done < total ? updateSource(context.db, source) : finish(pull, seq));
			BASES.set(input, base);
		}
	};
}

/** By attempt, what its last part knew. Most tags come up in many batches. */
const BASES = new WeakMap<PullInput, Base>();

async function baseFor({ context, source, input }: Pull): Promise<Base> {
	const last = BASES.get(input);
	// If this part is abandoned, it will have left plans in it.
	BASES.delete(input);
	return last && (await last.moveTo(context, context.operation?.key ?? 0))
		? last
		: Base.of(context, source);
}

/** A preview writes nothing, so each batch is told of the rows that the first found renamed. */
export async function* allParts(pull: Pull): AsyncGenerator<Plan> {
	const { context, source, input } = pull;
	const renamed: Term[] = [];
	let batch = await batchAfter<PulledBatch>(context, input.stageId, 0);
	for (; batch; batch = await batchAfter<PulledBatch>(context, input.stageId, batch.done)) {
		const base = await Base.of(context, source);
		for (const term of renamed) base.terms.set(term);
		yield* planBatch(pull, base, batch.groups, renamed);
	}
}

async function* planBatch(
	{ context, report }: Pull,
	base: Base,
	batch: PulledBatch,
	renamed?: Term[]
): AsyncGenerator<Plan, Intake> {
	if (batch.renames.length > 0) {
		const plan = await planRenames(context, base, batch.renames);
		report.tags_renamed = plan.tags.length;
		for (const { id } of batch.renames) renamed?.push(base.terms.get(id) as Term);
		// Known here, and not only once it is written, so that a preview goes on as a real run does.
		for (const { key, after } of plan.tags)
			base.tags.add({ key, text: after.text, status: 'active', next: null });
		yield plan;
	}
	const intake = await takeIn(context, base, batch, report);
	yield intake.plan;
	return intake;
}

async function finish(
	{ context: { db }, source, input, report }: Pull,
	seq: number
): Promise<void> {
	const { file } = input;
	await updateSource(db, source, {
		pulled_seq: seq,
		item_count: report.items_read,
		checked_at: sql`now()`,
		check_error: null,
		...(file && { file: JSON.stringify({ ...file, report: undefined, isComplete: undefined }) })
	});
	if (source.file) await dropSpareFiles(db, source.file.id);
}
