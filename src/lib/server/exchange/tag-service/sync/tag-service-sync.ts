import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { TagServiceStatus } from '$lib/contract/tag-service';
import { counted } from '$lib/contract/wording';
import type { Gate } from '$lib/server/engine/changes/gate';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import { performOperation } from '$lib/server/engine/operations/submit';
import type { Worker } from '$lib/server/engine/operations/worker';
import type { Translate } from '$lib/server/platform/catalogue';
import type { Database, Scope } from '$lib/server/platform/database';
import { AppError, report, type ReportedError } from '$lib/server/platform/errors';
import type { CallContext } from '$lib/server/platform/service-client';
import { ServiceFault } from '$lib/server/platform/service-fault';
import { TagClient, translateTagFault } from '../client/tag-client';
import { unsettledRows } from './mirror';
import { OPEN_GATE } from './offline-gates';
import { push } from './push';
import { refreshMirror } from './refresh';
import { syncState } from './status';
import { WriteThrough } from './write-through';

const FRESH_FOR = sql`interval '1 minute'`;
const RETRY_AFTER = sql`interval '15 seconds'`;
/** Spares most requests even the query that asks whether a sync is due. */
const CHECK_INTERVAL_MS = 1_000;
/** How long the very first request waits, so that it does not show an empty catalogue. */
const FIRST_SYNC_PATIENCE_MS = 3_000;

type Visit = Scope & CallContext;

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
	noteActivity(visit: Visit): Promise<void> {
		const last = this.#checks.get(visit.tenantId);
		if (last && Date.now() - last.at < CHECK_INTERVAL_MS) return last.done;
		const done = this.#syncIfDue(visit);
		this.#checks.set(visit.tenantId, { at: Date.now(), done });
		return done;
	}

	/** A sync that starts after this call, so that it sees everything done before it. */
	async syncNow(visit: Visit): Promise<void> {
		await this.#syncs.get(visit.tenantId)?.catch(() => {});
		await this.#claim(visit);
		await this.#start(visit, { isAskedFor: true });
	}

	async status(scope: Scope): Promise<TagServiceStatus> {
		const is_syncing = this.#syncs.has(scope.tenantId);
		return { is_configured: true, is_syncing, ...(await syncState(scope)) };
	}

	async idle(): Promise<void> {
		await Promise.allSettled(this.#syncs.values());
	}

	gateFor({ key, kind, tenant_id: tenantId }: OperationRow, context: CallContext): Gate {
		// What came from the service does not go back to it.
		if (kind === 'sync_tags') return OPEN_GATE;
		const visit = { ...context, db: this.parts.db, tenantId };
		return new WriteThrough(
			visit,
			{ key, kind },
			{
				push: (needs, checkpoint) =>
					this.#calling(visit, (client) => push({ ...visit, client, checkpoint }, needs)),
				catchUp: () => this.#follow(visit)
			}
		);
	}

	async #syncIfDue(visit: Visit): Promise<void> {
		const claim = await this.#claim(visit);
		if (!claim) return;
		// Its failure is logged and shown in the status; the request that set it off goes on.
		const sync = this.#start(visit, { isAskedFor: false }).catch(() => {});
		if (claim.is_reachable === null)
			await Promise.race([sync, sleep(FIRST_SYNC_PATIENCE_MS, null, { ref: false })]);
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

	#start(visit: Visit, { isAskedFor }: { isAskedFor: boolean }): Promise<void> {
		const { tenantId } = visit;
		const trace = visit.trace.branch('sync', tenantId);
		const sync =
			this.#syncs.get(tenantId) ??
			this.#sync({ ...visit, trace }).finally(() => {
				this.#syncs.delete(tenantId);
				trace.end({ isWrite: isAskedFor || !!trace.facts.operation_id });
			});
		this.#syncs.set(tenantId, sync);
		return sync;
	}

	async #sync(visit: Visit): Promise<void> {
		let failure: ReportedError | undefined;
		try {
			const { read, total, refusal } = await this.#calling(visit, (client) =>
				refreshMirror(visit, client)
			);
			await this.#follow(visit);
			if (read < total) {
				const counts = { read: counted(read, 'tag'), total: counted(total, 'tag') };
				const incomplete = new AppError('TAG_SYNC_INCOMPLETE', counts);
				throw refusal ? incomplete.causedBy(refusal) : incomplete;
			}
		} catch (error) {
			failure = report(error, { ...visit, translate: this.parts.translate });
		}
		await visit.db
			.updateTable('tag_sync')
			.set(
				failure
					? { error: JSON.stringify(failure.failure), due_at: sql`now() + ${RETRY_AFTER}` }
					: { error: null, synced_at: sql`now()`, due_at: sql`now() + ${FRESH_FOR}` }
			)
			.where('tenant_id', '=', visit.tenantId)
			.execute();
		if (failure) throw failure;
	}

	async #follow(visit: Visit): Promise<void> {
		const { db, tenantId } = visit;
		await sql`delete from tag_intent using operation where operation.key = operation_key
			and tenant_id = ${tenantId} and status not in ('queued', 'running')`.execute(db);
		if ((await unsettledRows(visit)).length === 0) return;
		const actor = {
			id: 'tag-service',
			name: 'TAG service',
			tenantId,
			roles: ['administrator' as const]
		};
		// An ID of its own, so that it is not taken for the work of the request that set it off.
		const caller = {
			...visit,
			actor,
			worker: this.parts.worker,
			correlationId: crypto.randomUUID()
		};
		await performOperation(caller, { kind: 'sync_tags' });
	}

	/** Translates a failure, and keeps track of whether the service answers. */
	async #calling<Result>(
		visit: Visit,
		work: (client: TagClient) => Promise<Result>
	): Promise<Result> {
		let is_reachable = true;
		try {
			return await work(new TagClient(this.parts.address, visit));
		} catch (error) {
			is_reachable = !(error instanceof ServiceFault && error.isPassing);
			throw translateTagFault(error);
		} finally {
			await visit.db
				.updateTable('tag_sync')
				.set({ is_reachable })
				// A write whose reply was lost may have gone through, so look again soon.
				.$if(!is_reachable, (update) =>
					update.set('due_at', sql`least(due_at, now() + ${RETRY_AFTER})`)
				)
				.where('tenant_id', '=', visit.tenantId)
				.execute();
		}
	}
}
