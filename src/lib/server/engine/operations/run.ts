import { sql } from 'kysely';
import type { OperationResult } from '$lib/contract/operation';
import type { Database } from '$lib/server/platform/database';
import type { Bookmark } from '$lib/server/platform/tables';
import type { ChangeWriter } from '../changes/change-writer';
import { NO_EFFECT, Tally } from '../changes/effect';
import { EXEMPT } from '../changes/check-options';
import { startPlanning, type Domain } from './domain';
import type { Job } from './job';
import type { Kind, Planned } from './kind';
import { writePlans } from './plans';
import { ReadAhead } from './read-ahead';

/** Below this many new rows, the planner's old statistics do no harm. */
const ROWS_WORTH_ANALYSING = 1_000;
/** With two link changes each, these half fill the pending list of the log's index of items. */
const ITEMS_WORTH_INDEXING = 50_000;

/** The items that this process has changed since it last emptied that list. */
let pendingItems = 0;

/** Runs an operation to its end: in one transaction, unless its kind asks for more. */
export async function runOperation(domain: Domain, job: Job, kind: Kind<unknown>): Promise<void> {
	const input = await inputAfterExternalCalls(job, kind);
	let soFar: OperationResult = job.operation.result ?? NO_EFFECT;
	let analyseAt = ROWS_WORTH_ANALYSING;
	let analysed: Promise<void> | undefined;
	let indexed: Promise<void> | undefined;
	const readAhead = new ReadAhead({ db: job.parts.pool, tenantId: job.operation.tenant_id });
	do {
		if (job.bookmark) await job.waitForLongWork();
		await readAhead.finished();
		const part = await commitPart(domain, job, kind, { input, soFar, readAhead });
		const isInParts = job.bookmark !== null;
		[soFar, job.bookmark] = [part.result, part.bookmark];
		pendingItems += soFar.items_changed;
		if (isInParts || pendingItems >= ITEMS_WORTH_INDEXING) {
			// Otherwise the change that fills the list empties it, while it holds the lock.
			pendingItems = 0;
			await indexed;
			indexed = job.maintain(sql`select gin_clean_pending_list('link_change_by_item')`);
		}
		if (!isInParts) continue;
		const created = soFar.items_created + soFar.tags_created;
		if (created < analyseAt) continue;
		// Autovacuum looks once a minute, too late for later parts and the first page view.
		await analysed;
		analysed = job.maintain(
			sql`analyze (skip_locked) tag, tag_name, item, item_words, item__tag, link_change`
		);
		analyseAt = created * 4;
	} while (job.bookmark);
	job.end();
	if (!analysed) return;
	await analysed;
	// Until rows are vacuumed, counting them visits the table as well as its index.
	await job.maintain(sql`vacuum (skip_locked) item, item_words, item__tag`);
}

async function inputAfterExternalCalls(
	job: Job,
	{ callExternal, redo }: Kind<unknown>
): Promise<unknown> {
	const { input } = job.operation;
	if (!callExternal || job.bookmark?.at !== undefined) return input;
	return job.runExternalCalls((context) => callExternal(context, input), {
		isPermanent: redo === 'never'
	});
}

function commitPart(
	domain: Domain,
	job: Job,
	kind: Kind<unknown>,
	{ input, soFar, readAhead }: { input: unknown; soFar: OperationResult; readAhead: ReadAhead }
): Promise<{ result: OperationResult; bookmark: Bookmark | null }> {
	const { operation, bookmark } = job;
	return job.commit(async (acting, writer) => {
		const { db } = acting;
		const context = startPlanning(domain, acting, kind, operation);
		if (bookmark) context.readAhead = readAhead;
		const resumed = bookmark ? { at: bookmark.at, soFar } : undefined;
		const planned = await kind.plan(context, input, resumed);
		const tally = new Tally(soFar);
		// A part is short, and its own save records progress and notices a cancel.
		const report = bookmark ? undefined : job.checkpoint.bind(job);
		await writePlans({ context, writer, hook: job.parts.hook, tally }, planned, report);

		const result = {
			...tally.effect,
			...planned.details?.(),
			...(await idsOf(db, planned, writer))
		};
		const rest = planned.rest?.();
		const total = planned.total ?? result.items_changed;
		const next = rest ? { at: rest.at } : null;
		if (!rest) await kind.cleanUp?.(db, operation.input);
		await job.save(db, {
			...(!rest && { status: 'done', summary: planned.summary(result) }),
			result: JSON.stringify(result),
			bookmark: next && JSON.stringify(next),
			progress_done: rest ? (rest.done ?? Math.min(result.items_changed, total)) : total,
			progress_total: total,
			limited_tags: context.checks.limitedTags
		});
		if (!rest && (kind.origin === 'undo' || kind.origin === 'restore')) {
			await writer.ensureChangeSet();
			await domain.afterReversal(acting);
		}
		return { result, bookmark: next };
	});
}

async function idsOf(
	db: Database,
	{ tagKey, itemKey }: Planned,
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
			const context = startPlanning(domain, acting, { checkOptions: EXEMPT }, operation);
			const planned = await domain.rollBack(context, operation, at);
			const hook = { prepare: job.parts.hook.bypass.bind(job.parts.hook) };
			await writePlans({ context, writer, hook, tally: new Tally() }, planned);
			const rest = planned.rest?.();
			const next = rest ? { at: rest.at, rollback } : null;
			await (next
				? job.save(acting.db, { bookmark: JSON.stringify(next) })
				: markStopped(acting.db));
			if (!next) await domain.afterReversal(acting);
			return next;
		});
	}
}
