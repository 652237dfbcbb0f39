import { sql, type Selectable } from 'kysely';
import { z } from 'zod';
import type { Page } from '$lib/contract/envelope';
import { recordId } from '$lib/contract/fields';
import type { MsrSession } from '$lib/contract/msr';
import type { Acting } from '$lib/server/platform/actor';
import { countRows, isUuid, lockUntilCommit, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { pageOf, type Paging, type Sort } from '$lib/server/platform/paging';
import type { Tables } from '$lib/server/platform/tables';
import { readSettings } from './settings';

/** A closed laptop must not hold a place under the cap for ever. */
const IDLE_LIMIT = sql`interval '10 minutes'`;

export const SESSION_SORTS = [
	'created_at',
	'last_seen_at',
	'update_at',
	'updated_at',
	'status',
	'user_id'
] as const;
const SORT_COLUMNS = { update_at: 'updated_at', user_id: 'created_by' } as const;

export const sessionFilter = z.object({
	status: z
		.string()
		.toUpperCase()
		.pipe(z.enum(['ACTIVE', 'INACTIVE']))
		.optional(),
	tenant_id: recordId.optional()
});

function present(row: Selectable<Tables['replay_session']>): MsrSession {
	const { id, tenant_id, user_name, status, created_by, updated_by, occ_lock } = row;
	return {
		...{ id, user_id: created_by, user_name, tenant_id, status, created_by, updated_by, occ_lock },
		created_at: row.created_at.toISOString(),
		update_at: row.updated_at.toISOString(),
		last_seen_at: row.last_seen_at.toISOString()
	};
}

/** Expires the idle ones first, so no timer is needed. */
export async function countActiveSessions({ db, tenantId }: Scope): Promise<number> {
	const active = sql<boolean>`tenant_id = ${tenantId} and status = 'ACTIVE'`;
	await db
		.updateTable('replay_session')
		.set({ status: 'INACTIVE', has_expired: true, occ_lock: sql`occ_lock + 1` })
		.where(active)
		.where('last_seen_at', '<', sql<Date>`now() - ${IDLE_LIMIT}`)
		.execute();
	return countRows(db.selectFrom('replay_session').where(active));
}

async function touchOwnSession({ db, tenantId, actor }: Acting): Promise<MsrSession | undefined> {
	const row = await db
		.updateTable('replay_session')
		.set({ last_seen_at: sql`now()` })
		.where('tenant_id', '=', tenantId)
		.where('created_by', '=', actor.id)
		.where('status', '=', 'ACTIVE')
		.where('last_seen_at', '>=', sql<Date>`now() - ${IDLE_LIMIT}`)
		.returningAll()
		.executeTakeFirst();
	return row && present(row);
}

/** A person has one active session, which their tabs share. */
export function openSession({ db: pool, tenantId, actor }: Acting): Promise<MsrSession> {
	return pool.transaction().execute(async (db) => {
		const context = { db, tenantId, actor };
		await lockUntilCommit(db, `replay sessions ${tenantId}`);
		const active = await countActiveSessions(context);
		const own = await touchOwnSession(context);
		if (own) return own;
		if (active >= (await readSettings(context)).max_active_sessions)
			throw new AppError('SESSION_LIMIT_REACHED');
		const values = {
			tenant_id: tenantId,
			created_by: actor.id,
			updated_by: actor.id,
			user_name: actor.name
		};
		return present(
			await db.insertInto('replay_session').values(values).returningAll().executeTakeFirstOrThrow()
		);
	});
}

export async function requireSession(context: Acting): Promise<void> {
	if (await touchOwnSession(context)) return;
	const last = await context.db
		.selectFrom('replay_session')
		.select(['id', 'status', 'has_expired', 'is_released'])
		.where('tenant_id', '=', context.tenantId)
		.where('created_by', '=', context.actor.id)
		.orderBy('created_at', 'desc')
		.limit(1)
		.executeTakeFirst();
	const isEnded = last?.status === 'INACTIVE' && !last.has_expired;
	// A player replaces a session that nobody took away, such as one that another browser released.
	const details =
		last && (!isEnded || last.is_released) ? [{ expired_session_id: last.id }] : undefined;
	throw new AppError(isEnded ? 'SESSION_TERMINATED' : 'SESSION_REQUIRED', {}, details);
}

/** Gives how many of them exist. With `ownerId`, other people's are left alone. */
export async function terminateSessions(
	{ db, tenantId, actor }: Acting,
	ids: string[],
	ownerId?: string
): Promise<number> {
	const { numUpdatedRows } = await db
		.updateTable('replay_session')
		.set({ status: 'INACTIVE', updated_by: actor.id, occ_lock: sql`occ_lock + 1` })
		.set('is_released', ownerId === undefined ? false : sql`is_released or status = 'ACTIVE'`)
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`id = any(${ids.filter(isUuid)}::uuid[])`)
		.$if(ownerId !== undefined, (update) => update.where('created_by', '=', ownerId ?? ''))
		.executeTakeFirstOrThrow();
	return Number(numUpdatedRows);
}

export async function deleteSession({ db, tenantId }: Scope, id: string): Promise<void> {
	const deleted =
		isUuid(id) &&
		(await db
			.deleteFrom('replay_session')
			.where('tenant_id', '=', tenantId)
			.where('id', '=', id)
			.returning('id')
			.executeTakeFirst());
	if (!deleted) throw new AppError('SESSION_NOT_FOUND');
}

/** `tenant_id` only narrows: another tenant's id finds nothing. */
export async function listSessions(
	scope: Scope,
	{ status, tenant_id = scope.tenantId }: z.output<typeof sessionFilter>,
	sorts: Sort<(typeof SESSION_SORTS)[number]>[],
	paging: Paging
): Promise<Page<MsrSession>> {
	await countActiveSessions(scope);
	let matches = scope.db
		.selectFrom('replay_session')
		.where('tenant_id', '=', scope.tenantId)
		.where('tenant_id', '=', tenant_id);
	if (status) matches = matches.where('status', '=', status);
	let ordered = matches.selectAll();
	for (const { field, direction } of sorts) {
		ordered = ordered.orderBy(
			field === 'update_at' || field === 'user_id' ? SORT_COLUMNS[field] : field,
			direction
		);
	}
	const rows = await ordered.orderBy('id').limit(paging.size).offset(paging.offset).execute();
	return pageOf(rows.map(present), paging, await countRows(matches));
}
