import { sql } from 'kysely';
import type { OperationResult } from '$lib/contract/operation';
import type { Database } from '$lib/server/platform/database';
import type { Bookmark } from '$lib/server/platform/tables';
import type { ChangeWriter } from '../changes/change-writer';
import { NO_EFFECT, noteRelabelledItems, Tally } from '../changes/effect';
import type { Plan } from '../changes/plan';
import { EXEMPT } from '../changes/terms';
import { startPlanning, type Domain } from './domain';
import type { Job } from './job';
import type { Kind, Planning, Proposal } from './kind';

/** Below this many new rows, the planner's old statistics do no harm. */
const ROWS_WORTH_ANALYSING = 1_000;

/** Checks and counts each plan, and hands it on. Previews and real runs both go through here. */
export async function followPlans(
	context: Planning,
	{ plans }: Pick<Proposal, 'plans'>,
	tally: Tally,
	use: (plan: Plan) => Promise<void> | undefined
): Promise<void> {
	for await (const plan of plans) {
		await context.check(plan);
		await noteRelabelledItems(context.db, plan);
		tally.add(plan);
		await use(plan);
	}
}

/** Runs an operation to its end: in one transaction, unless its kind asks for more. */
export async function runOperation(domain: Domain, job: Job, kind: Kind<unknown>): Promise<void> {
	let soFar: OperationResult = job.operation.result ?? NO_EFFECT;
	let analyseAt = ROWS_WORTH_ANALYSING;
	let analysed: Promise<void> | undefined;
	do {
		if (job.bookmark) await job.waitForLongWork();
		const part = await commitPart(domain, job, kind, soFar);
		const isInParts = job.bookmark !== null;
		[soFar, job.bookmark] = [part.result, part.bookmark];
		const created = soFar.items_created + soFar.tags_created;
		if (!isInParts || created < analyseAt) continue;
		// Autovacuum looks once a minute, too late for later parts and the first page view.
		await analysed;
		analysed = job.maintain(sql`analyze (skip_locked) tag, tag_name, item, item__tag, link_change`);
		analyseAt = created * 4;
	} while (job.bookmark);
	job.end();
	if (!analysed) return;
	await analysed;
	// Until rows are vacuumed, counting them visits the table as well as its index.
	await job.maintain(sql`vacuum (skip_locked) item, item__tag`);
}

function commitPart(
	domain: Domain,
	job: Job,
	kind: Kind<unknown>,
	soFar: OperationResult
): Promise<{ result: OperationResult; bookmark: Bookmark | null }> {
	const { operation, bookmark } = job;
	return job.commit(async (acting, writer) => {
		const { db } = acting;
		const context = startPlanning(domain, acting, kind, operation);
		const resumed = bookmark ? { at: bookmark.at, soFar } : undefined;
		const proposal = await kind.propose(context, operation.input, resumed);
		const tally = new Tally(soFar);
		let written = 0;
		await followPlans(context, proposal, tally, async (plan) => {
			const [from, to] = [written, (written = tally.effect.items_changed)];
			const total = Math.max(proposal.total ?? 0, to);
			const afterWrite = await job.parts.gate.prepare(context, plan);
			await writer.write(plan, (share) =>
				job.checkpoint({ done: from + share * (to - from), total })
			);
			await afterWrite?.(writer.storedKey);
			if (proposal.buildsOnItself) await writer.seal();
		});
		await proposal.record?.(writer.storedKey);

		const result = {
			...tally.effect,
			...proposal.details?.(),
			...(await idsOf(db, proposal, writer))
		};
		const rest = proposal.rest?.();
		const total = proposal.total ?? result.items_changed;
		const next = rest ? { at: rest.at } : null;
		if (!rest) await kind.cleanUp?.(db, operation.input);
		await job.save(db, {
			...(!rest && { status: 'done', summary: proposal.summary(result) }),
			result: JSON.stringify(result),
			bookmark: next && JSON.stringify(next),
			progress_done: rest ? (rest.done ?? Math.min(result.items_changed, total)) : total,
			progress_total: total,
			limited_tags: context.rules.limitedTags
		});
		return { result, bookmark: next };
	});
}

async function idsOf(
	db: Database,
	{ tagKey, itemKey }: Proposal,
	{ storedKey }: ChangeWriter
): Promise<Pick<OperationResult, 'tag_id' | 'item_id'>> {
	const idOf = async (table: 'tag' | 'item', key: number): Promise<string> =>
		(
			await db
				.selectFrom(table)
				.select('id')
				.where('key', '=', storedKey(key))
				.executeTakeFirstOrThrow()
		).id;
	return {
		...(tagKey && { tag_id: await idOf('tag', tagKey) }),
		...(itemKey && { item_id: await idOf('item', itemKey) })
	};
}

/** Ends a failed or cancelled operation, taking back its committed parts around later work. */
export async function stopOperation(
	domain: Domain,
	job: Job,
	kind: Kind<unknown>,
	rollback: NonNullable<Bookmark['rollback']>
): Promise<void> {
	const { operation } = job;
	const { error } = rollback;
	const markStopped = async (db: Database): Promise<void> => {
		await kind.cleanUp?.(db, operation.input);
		await job.save(db, {
			status: error ? 'failed' : 'cancelled',
			is_reverted: true,
			bookmark: null,
			error: error ? JSON.stringify(error.failure) : null,
			error_status: error?.status ?? null,
			// Nothing was changed, so a retry with the same key may run afresh.
			...(error?.failure.isRetryable && { idempotency_key: null })
		});
	};
	if (!job.bookmark) return job.parts.workDb.transaction().execute(markStopped);

	if (!job.bookmark.rollback) job.bookmark = { rollback };
	while (job.bookmark) {
		const { at }: Bookmark = job.bookmark;
		job.bookmark = await job.commit(async (acting, writer) => {
			const context = startPlanning(domain, acting, { terms: EXEMPT }, operation);
			const proposal = await domain.rollBack(context, operation, at);
			await followPlans(context, proposal, new Tally(), async (plan) => {
				const afterWrite = await job.parts.gate.bypass(context, plan);
				await writer.write(plan, async () => {});
				await afterWrite?.(writer.storedKey);
			});
			await proposal.record?.(writer.storedKey);
			const rest = proposal.rest?.();
			const next = rest ? { at: rest.at, rollback } : null;
			await (next
				? job.save(acting.db, { bookmark: JSON.stringify(next) })
				: markStopped(acting.db));
			return next;
		});
	}
}
