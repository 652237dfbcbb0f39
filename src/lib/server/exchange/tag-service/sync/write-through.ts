import { sql } from 'kysely';
import {
	ExternalCallsNeeded,
	type WriteHook,
	type AfterWrite
} from '$lib/server/engine/changes/write-hook';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import type { Plan } from '$lib/server/engine/changes/plan';
import { loadTags } from '$lib/server/library/tags/stored-tags';
import { isAnyKey, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import {
	mirrorKey,
	mirrorRows,
	recordSyncedStates,
	syncedStateOf,
	type SyncedState
} from './mirror';
import { pendingCallsFor, tagsToDelete, type PendingCalls } from './pending-calls';
import type { PushContext } from './push';
import { IS_UNPUBLISHED } from './status';

export interface ServiceCalls {
	push(pending: PendingCalls, checkpoint: PushContext['checkpoint']): Promise<void>;
	catchUp(): Promise<void>;
}

/**
 * TAG cannot roll back, so it goes first. A plan that needs it is abandoned; the calls are made outside
 * the tenant's lock; and the operation is planned again, to find them done.
 */
export class WriteThrough implements WriteHook {
	readonly #tried = new Set<string>();

	constructor(
		private readonly pool: Scope,
		private readonly operation: Pick<OperationRow, 'key' | 'kind'>,
		private readonly calls: ServiceCalls
	) {}

	async prepare(scope: Scope, plan: Plan): Promise<AfterWrite> {
		const { kind } = this.operation;
		const unpublished = kind === 'publish_tags' ? await loadTags(scope, IS_UNPUBLISHED) : [];
		const asNew = unpublished.map(({ key, state }) => ({ key, before: null, after: state }));
		const pending = await pendingCallsFor(scope, [...plan.tags, ...asNew]);
		const deleted = tagsToDelete(kind, plan);
		const ofDeleted =
			deleted.length > 0 ? await mirrorRows(scope, isAnyKey('tag_key', deleted)) : [];
		for (const row of ofDeleted) {
			if (row.is_gone) pending.syncedStates.push(syncedStateOf(row));
			else pending.delete.push(row.id);
		}
		if (pending.count === 0)
			return (storedKey) => recordSyncedStates(scope, pending.syncedStates, storedKey);

		const { create, update, catchUp } = pending;
		const signature = JSON.stringify([create, update, pending.delete, catchUp]);
		// The service took the same calls before, and did something else with them.
		if (this.#tried.has(signature)) throw new AppError('TAG_SERVICE_CONFLICT');
		this.#tried.add(signature);
		const names = [...create, ...update, ...ofDeleted].map(({ text }) => mirrorKey(text));
		throw new ExternalCallsNeeded((checkpoint) => this.#makeCalls(pending, names, checkpoint));
	}

	/** For a rollback, which must not fail: the next sync brings back whatever TAG still holds. */
	async bypass(scope: Scope, plan: Plan): Promise<AfterWrite> {
		const edits = new Map(plan.tags.map(({ key, after }) => [key, after]));
		const syncedStates = (await mirrorRows(scope, isAnyKey('tag_key', [...edits.keys()]))).flatMap(
			({ id, tag_key: tagKey, is_primary, settled }): SyncedState[] => {
				const after = edits.get(tagKey ?? 0);
				if (!after || !is_primary || !settled) return [];
				return [{ id, tagKey, settled: { ...settled, description: after.description } }];
			}
		);
		return (storedKey) => recordSyncedStates(scope, syncedStates, storedKey);
	}

	async #makeCalls(
		pending: PendingCalls,
		names: string[],
		checkpoint: PushContext['checkpoint']
	): Promise<void> {
		const { db } = this.pool;
		if (pending.catchUp) {
			await db.deleteFrom('tag_intent').where('operation_key', '=', this.operation.key).execute();
			return this.calls.catchUp();
		}
		await sql`insert into tag_intent (operation_key, name_key)
			select ${this.operation.key}, unnest(${names}::text[]) on conflict do nothing`.execute(db);
		await this.calls.push(pending, checkpoint);
	}
}
