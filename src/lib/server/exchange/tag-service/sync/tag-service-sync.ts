import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { TagServiceStatus } from '$lib/contract/tag-service';
import { counted } from '$lib/contract/wording';
import type { WriteHook } from '$lib/server/engine/changes/write-hook';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import { performOperation } from '$lib/server/engine/operations/submit';
import type { Worker } from '$lib/server/engine/operations/worker';
import type { Translate } from '$lib/server/platform/catalogue';
import type { Database, Scope } from '$lib/server/platform/database';
import { AppError, report, type ReportedError } from '$lib/server/platform/errors';
import type { CallContext } from '$lib/server/platform/service-client';
import { ServiceFault } from '$lib/server/platform/service-fault';
import { TagClient, translateTagFault } from '../client/tag-client';
import { unsyncedRows } from './mirror';
import { NO_HOOK } from './offline-hooks';
import { push } from './push';
import { refreshMirror } from './refresh';
import { syncState } from './status';
import { WriteThrough } from './write-through';

const FRESH_FOR = sql`interval '1 minute'`;
const RETRY_AFTER = sql`interval '15 seconds'`;
/** Spares most requests even the query that asks whether a sync is due. */
const CHECK_INTERVAL_MS = 1_000;
/** How long the very first request waits, so that it does not show an empty catalogue. */
const FIRST_SYNC_WAIT_MS = 3_000;

type SyncContext = Scope & CallContext;

export interface SyncParts {
	address: string;
	db: Database;
	worker: Worker;
	translate: Translate;
}

/** Keeps the catalogue and the TAG service in step. It exists only when `TAG_URL` is set. */
export class TagServiceSync {
	readonly #syncs = new Map<string, Promise<void>>();
	readonly #checks = new Map<string, { at: number; done: Promise<void> }>();

	constructor(private readonly parts: SyncParts) {}

	/** Someone is working: starts a sync if one is due, and waits only for the first ever. */
	noteActivity(context: SyncContext): Promise<void> {
		const last = this.#checks.get(context.tenantId);
		if (last && Date.now() - last.at < CHECK_INTERVAL_MS) return last.done;
		const done = this.#syncIfDue(context);
		this.#checks.set(context.tenantId, { at: Date.now(), done });
		return done;
	}

	/** A sync that starts after this call, so that it sees everything done before it. */
	async syncNow(context: SyncContext): Promise<void> {
		await this.#syncs.get(context.tenantId)?.catch(() => {});
		await this.#claim(context);
		await this.#start(context, { isAskedFor: true });
	}

	async status(scope: Scope): Promise<TagServiceStatus> {
		const is_syncing = this.#syncs.has(scope.tenantId);
		return { is_configured: true, is_syncing, ...(await syncState(scope)) };
	}

	async idle(): Promise<void> {
		await Promise.allSettled(this.#syncs.values());
	}

	hookFor({ key, kind, tenant_id: tenantId }: OperationRow, call: CallContext): WriteHook {
		// What came from the service does not go back to it.
		if (kind === 'sync_tags') return NO_HOOK;
		const context = { ...call, db: this.parts.db, tenantId };
		return new WriteThrough(
			context,
			{ key, kind },
			{
				push: (pending, checkpoint) =>
					this.#withClient(context, (client) => push({ ...context, client, checkpoint }, pending)),
				catchUp: () => this.#applyOutsideChanges(context)
			}
		);
	}

	async #syncIfDue(context: SyncContext): Promise<void> {
		const claim = await this.#claim(context);
		if (!claim) return;
		// Its failure is logged and shown in the status; the request that set it off goes on.
		const sync = this.#start(context, { isAskedFor: false }).catch(() => {});
		if (claim.is_reachable === null)
			await Promise.race([sync, sleep(FIRST_SYNC_WAIT_MS, null, { ref: false })]);
	}

	/** Moves the due time on, if it has come, so that one replica syncs and the others do not. */
	#claim({ db, tenantId }: Scope): Promise<{ is_reachable: boolean | null } | undefined> {
		const due_at = sql<Date>`now() + ${FRESH_FOR}`;
		return db
			.insertInto('tag_sync')
			.values({ tenant_id: tenantId, due_at })
			.onConflict((conflict) =>
				conflict
					.column('tenant_id')
					.doUpdateSet({ due_at })
					.where('tag_sync.due_at', '<=', sql<Date>`now()`)
			)
			.returning('is_reachable')
			.executeTakeFirst();
	}

	#start(context: SyncContext, { isAskedFor }: { isAskedFor: boolean }): Promise<void> {
		const { tenantId } = context;
		const trace = context.trace.branch('sync', tenantId);
		const sync =
			this.#syncs.get(tenantId) ??
			this.#sync({ ...context, trace }).finally(() => {
				this.#syncs.delete(tenantId);
				trace.end({ isWrite: isAskedFor || !!trace.facts.operation_id });
			});
		this.#syncs.set(tenantId, sync);
		return sync;
	}

	async #sync(context: SyncContext): Promise<void> {
		let failure: ReportedError | undefined;
		try {
			const { read, total, refusal } = await this.#withClient(context, (client) =>
				refreshMirror(context, client)
			);
			await this.#applyOutsideChanges(context);
			if (read < total) {
				const counts = { read: counted(read, 'tag'), total: counted(total, 'tag') };
				const incomplete = new AppError('TAG_SYNC_INCOMPLETE', counts);
				throw refusal ? incomplete.causedBy(refusal) : incomplete;
			}
		} catch (error) {
			failure = report(error, { ...context, translate: this.parts.translate });
		}
		await context.db
			.updateTable('tag_sync')
			.set(
				failure
					? { error: JSON.stringify(failure.failure), due_at: sql`now() + ${RETRY_AFTER}` }
					: { error: null, synced_at: sql`now()`, due_at: sql`now() + ${FRESH_FOR}` }
			)
			.where('tenant_id', '=', context.tenantId)
			.execute();
		if (failure) throw failure;
	}

	async #applyOutsideChanges(context: SyncContext): Promise<void> {
		const { db, tenantId } = context;
		await sql`delete from tag_intent using operation where operation.key = operation_key
			and tenant_id = ${tenantId} and status not in ('queued', 'running')`.execute(db);
		if ((await unsyncedRows(context)).length === 0) return;
		const actor = {
			id: 'tag-service',
			name: 'TAG service',
			tenantId,
			roles: ['administrator' as const]
		};
		// An ID of its own, so that it is not taken for the work of the request that set it off.
		const caller = {
			...context,
			actor,
			worker: this.parts.worker,
			correlationId: crypto.randomUUID()
		};
		await performOperation(caller, { kind: 'sync_tags' });
	}

	/** Translates a failure, and keeps track of whether the service answers. */
	async #withClient<Result>(
		context: SyncContext,
		work: (client: TagClient) => Promise<Result>
	): Promise<Result> {
		let is_reachable = true;
		try {
			return await work(new TagClient(this.parts.address, context));
		} catch (error) {
			is_reachable = !(error instanceof ServiceFault && error.isTransient);
			throw translateTagFault(error);
		} finally {
			await context.db
				.updateTable('tag_sync')
				.set({ is_reachable })
				// A write whose reply was lost may have gone through, so look again soon.
				.$if(!is_reachable, (update) =>
					update.set('due_at', sql`least(due_at, now() + ${RETRY_AFTER})`)
				)
				.where('tenant_id', '=', context.tenantId)
				.execute();
		}
	}
}
