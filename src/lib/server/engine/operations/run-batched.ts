import { sql } from 'kysely';
import type { OperationResult } from '$lib/contract/operation';
import type { ReportedError } from '$lib/server/platform/errors';
import { assess, NO_EFFECT } from '../changes/effect';
import type { Domain } from './domain';
import { Cancelled, type Job } from './job';
import type { BatchedKind } from './kind';

/** Below this many new rows, the planner's old statistics do no harm. */
const ROWS_WORTH_ANALYSING = 1_000;
const quietly = async (): Promise<void> => {};

interface Progress {
	done: number;
	effect: OperationResult;
}

export async function runBatched(job: Job, kind: BatchedKind<unknown>): Promise<void> {
	const { progress_done: done, result } = job.operation;
	let analyseAt = ROWS_WORTH_ANALYSING;
	let analysed: Promise<void> | undefined;
	let progress: Progress | null = { done, effect: result ?? NO_EFFECT };
	while ((progress = await commitNextBatch(job, kind, progress))) {
		const created = progress.effect.items_created + progress.effect.tags_created;
		if (created < analyseAt) continue;
		// Autovacuum looks once a minute, too late for later batches and the first page view.
		await analysed;
		analysed = job.maintain(sql`analyze (skip_locked) tag, tag_name, item, item__tag, link_change`);
		analyseAt = created * 4;
	}
	if (!analysed) return;
	await analysed;
	// Until rows are vacuumed, counting them visits the table as well as its index.
	await job.maintain(sql`vacuum (skip_locked) item, item__tag`);
}

/** Null once the operation is done. */
function commitNextBatch(
	job: Job,
	kind: BatchedKind<unknown>,
	{ done, effect: before }: Progress
): Promise<Progress | null> {
	const { key, input } = job.operation;
	return job.commit(async (context, writer) => {
		const { db } = context;
		const batch = await kind.nextBatch(context, input, done, before);
		if (!batch) {
			await kind.cleanUp(db, input);
			await job.markDone(db, kind.summary(input, before), before, kind.total(input));
			return null;
		}
		const effect = { ...(await assess(db, batch.plan, before)), report: batch.report };
		await writer.write(batch.plan, quietly);
		// Saved with the batch, so that a resumed run neither repeats nor misses it.
		const { cancel_requested } = await db
			.updateTable('operation')
			.set({ progress_done: batch.done, result: JSON.stringify(effect) })
			.where('key', '=', key)
			.returning('cancel_requested')
			.executeTakeFirstOrThrow();
		if (cancel_requested) throw new Cancelled();
		return { done: batch.done, effect };
	});
}

/** Ends a failed or cancelled run by undoing its batches, around whatever was done since. */
export function abandonBatches(
	domain: Domain,
	job: Job,
	kind: BatchedKind<unknown>,
	error: ReportedError | undefined
): Promise<void> {
	const { key, input } = job.operation;
	return job.commitRollback(async (context, writer) => {
		for await (const plan of domain.takeBack(context, key)) await writer.write(plan, quietly);
		await kind.cleanUp(context.db, input);
		await job.markStopped(context.db, error);
	});
}
