import { sql } from 'kysely';
import type { ImportReport } from '$lib/contract/import';
import type { OperationResult } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import type { PullReport, SourceRef } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Kind, Planning, Proposal, Resumption } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import type { StoredFile } from '$lib/server/platform/source-tables';
import { batchAfter, dropStage } from '../../files/import/staging';
import { Base } from '../base/base';
import type { Term } from '../base/terms';
import type { Connector } from '../connector';
import { stagedFileReader } from '../file/staged-reader';
import { dropSpareFiles } from '../file/stored-file';
import { holdSource } from '../hold';
import {
	referToSource,
	requireOwnSource,
	requireSource,
	updateSource,
	type StoredSource
} from '../stored-source';
import { takeIn, type Intake } from './intake';
import { planRenames } from './renames';
import { describePull, mostlyGone } from './report';
import { scanSource, type Findings, type Scanning } from './scan';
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

export function pullSource(connector: Connector): Kind<PullInput> {
	return {
		role: 'editor',
		// What cannot be brought in stays in the source, and each later pull tries it again.
		terms: { editsItems: true, skips: ['names', 'options', 'tag_limit'] },
		redo: { from: 'log', createsTags: () => true },
		label: ({ source }) => `Pulling from ${quoted(source.name)}`,

		async accept(acting, input) {
			const source = input.draft ?? (await requireOwnSource(acting, input.source_id));
			if (source.kind === 'file' && !input.file)
				throw new AppError('SOURCE_IS_FILE', { name: quoted(source.name) });
			const stageId = crypto.randomUUID();
			return { ...input, source_id: source.id, source: referToSource(source), stageId };
		},

		async reachOut(errand, input) {
			const { file, stageId } = input;
			const source = input.draft ?? (await holdSource(errand, input.source_id));
			const scan = (reader: Scanning['reader']): Promise<Findings> =>
				scanSource(errand, { source, reader, stageId, isComplete: file?.isComplete ?? true });
			const found = await (file
				? scan(stagedFileReader(errand, file))
				: (await connector.open(errand, source)).read(scan));
			if (errand.operation && found.report.deletes_most && !input.confirm_deletions)
				throw mostlyGone(source.name, found.gone);
			return { ...input, found };
		},

		async propose(context, input, resumed) {
			const source = input.draft ?? (await requireSource(context, input.source_id));
			const report = structuredClone((resumed?.soFar.pull ?? input.found?.report) as PullReport);
			const details = (): Partial<OperationResult> => ({
				source: input.source,
				pull: report,
				...(input.file && { report: input.file.report })
			});
			const pull = { context, source, input, report };
			return {
				...(context.operation ? await nextPart(pull, resumed) : { plans: allParts(pull) }),
				details,
				summary: (result) => describePull(source.name, result)
			};
		},

		async cleanUp(db, { stageId, file }) {
			await dropStage(db, stageId);
			if (!file) return;
			await dropStage(db, file.id);
			await dropSpareFiles(db, file.id, { isAbandoned: true });
		}
	};
}

interface Pull {
	context: Planning;
	source: StoredSource;
	input: PullInput;
	report: PullReport;
}

async function followRenames({ context, input, report }: Pull, base: Base): Promise<Intake> {
	const plan = await planRenames(context, base, input.found?.renames ?? []);
	report.tags_renamed = plan.tags.length;
	return { plan, record: () => base.terms.save(context.db) };
}

/** The first part has only the renames, so that long work waits its turn before it begins. */
async function nextPart(pull: Pull, resumed?: Resumption): Promise<Omit<Proposal, 'summary'>> {
	const { context, source, input, report } = pull;
	const { seq, total, done: from = 0 } = (resumed?.at ?? input.found) as Place;
	const base = await Base.of(context, source);
	const batch = resumed && (await batchAfter<PulledBatch>(context, input.stageId, from));
	const { plan, record } = await (batch
		? takeIn(context, base, batch.groups, report)
		: followRenames(pull, base));
	const done = batch?.done ?? (resumed ? total : 0);
	return {
		plans: [plan],
		total,
		rest: () => (done < total ? { at: { seq, total, done }, done } : undefined),
		async record(storedKey) {
			await record(storedKey);
			await (done < total ? updateSource(context.db, source) : finish(pull, seq));
		}
	};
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

/** A preview writes nothing, so each batch is told of the renames. */
async function* allParts(pull: Pull): AsyncGenerator<Plan> {
	const { context, source, input, report } = pull;
	const renamed = await Base.of(context, source);
	yield (await followRenames(pull, renamed)).plan;
	for (let done = 0; ;) {
		const batch = await batchAfter<PulledBatch>(context, input.stageId, done);
		if (!batch) return;
		const base = await Base.of(context, source);
		for (const { id } of input.found?.renames ?? []) base.terms.set(renamed.terms.get(id) as Term);
		yield (await takeIn(context, base, batch.groups, report)).plan;
		done = batch.done;
	}
}
