import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import type { Effect } from '$lib/contract/operation';
import { previewOperation } from '$lib/server/engine/operations/preview';
import { performOperation, type Caller } from '$lib/server/engine/operations/submit';
import type { Worker } from '$lib/server/engine/operations/worker';
import type { TokenSource } from '$lib/server/platform/service-client';
import { report } from '$lib/server/platform/errors';
import { itemsSent } from '../sync/snapshot/sent';
import { unconfirmed } from '../sync/pull/report';
import type { StoredSource } from '../sync/stored-source';
import { latestOperations, skippedTags } from './present';

const LOOK_INTERVAL_MS = 15_000;
const TIMER = { id: 'source-timer', name: 'Timer', roles: ['administrator' as const] };

/** Pulls the sources that are due. A look that finds nothing leaves no trace in history. */
export class PullTimer {
	#next: NodeJS.Timeout | undefined;
	#isStopped = false;

	constructor(
		private readonly worker: Worker,
		private readonly token: TokenSource
	) {}

	start(): void {
		if (this.#isStopped) return;
		const look = (): Promise<void> =>
			this.pullDue()
				.catch((err) =>
					this.worker.parts.log.debug({ err }, 'Could not look for sources that are due')
				)
				.finally(() => this.start());
		this.#next = setTimeout(look, LOOK_INTERVAL_MS).unref();
	}

	stop(): void {
		this.#isStopped = true;
		clearTimeout(this.#next);
	}

	async pullDue(): Promise<void> {
		for (let source; !this.#isStopped && (source = await this.#claim());) await this.#pull(source);
	}

	/** Moves the due time on, so that one replica pulls and the others do not. */
	#claim(): Promise<StoredSource | undefined> {
		return this.worker.parts.db
			.updateTable('source')
			.set({ due_at: sql`now() + pull_every_minutes * interval '1 minute'` })
			.where(
				sql<boolean>`key = (select key from source where pull_every_minutes is not null and due_at <= now()
					order by due_at limit 1 for update skip locked)`
			)
			.returningAll()
			.executeTakeFirst();
	}

	async #pull(source: StoredSource): Promise<void> {
		const { worker, token } = this;
		const { db, translate, traces } = worker.parts;
		const [correlationId, tenantId] = [crypto.randomUUID(), source.tenant_id];
		const log = worker.parts.log.child({ correlationId, sourceId: source.id });
		const trace = Object.assign(traces.begin('sync', correlationId), { tenantId });
		const caller: Caller = {
			db,
			tenantId,
			actor: { ...TIMER, tenantId },
			correlationId,
			log,
			trace,
			worker,
			token
		};
		const request = { kind: 'pull_source', source_id: source.id } as const;
		const note = db.updateTable('source').where('key', '=', source.key);
		try {
			const effect = await previewOperation(caller, request);
			if (effect.pull?.needs_confirmation)
				throw unconfirmed(source.name, effect.pull, effect.pull.items_deleted);
			const listed = skippedTags(await latestOperations(caller, source));
			const hasNewSkips = !isDeepStrictEqual(effect.pull?.skipped_tags, listed);
			if (hasChanges(effect) || hasNewSkips || (await itemsSent(db, source.key)).length > 0)
				await performOperation(caller, request);
			await note.set({ checked_at: sql`now()`, check_error: null }).execute();
		} catch (error) {
			const { failure } = report(error, { ...caller, translate });
			await note.set({ check_error: JSON.stringify(failure) }).execute();
		} finally {
			trace.end({ isWrite: false });
		}
	}
}

function hasChanges({ items_changed, tags_created, tags_changed }: Effect): boolean {
	return items_changed + tags_created + tags_changed > 0;
}
