import { sql } from 'kysely';
import { LIFETIME_DAYS, type ApiKey, type IssuedKey, type NewKey } from '$lib/contract/accounts';
import type { Caller } from '$lib/server/engine/operations/submit';
import { isUuid, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { inDays, issueCredential } from './credentials';
import { manage, type Manager } from './standing';
import { cancelWorkOf, endAccounts } from './withdraw';

/** A restored key has no credential. */
const STATUS = sql<ApiKey['status']>`case
	when ended_at is not null or not exists (select from credential where account_id = account.id) then 'revoked'
	when expires_at <= now() then 'expired' else 'active' end`;

/** Those that work come first, then the newest. */
export async function listKeys({ db, tenantId }: Scope, id?: string): Promise<ApiKey[]> {
	const rows = await db
		.selectFrom('account')
		.select(['id', 'name', 'role', 'created_at', 'created_by_name', 'expires_at', 'used_at'])
		.select(STATUS.as('status'))
		.where('tenant_id', '=', tenantId)
		.where('kind', '=', 'key')
		.$if(id !== undefined, (keys) => keys.where('id', '=', id!))
		.orderBy(sql`${STATUS} <> 'active'`)
		.orderBy('created_at', 'desc')
		.execute();
	return rows.map(({ created_at, expires_at, used_at, ...key }) => ({
		...key,
		created_at: created_at.toISOString(),
		expires_at: expires_at!.toISOString(),
		last_used_at: used_at?.toISOString() ?? null
	}));
}

async function requireKey(scope: Scope, id: string): Promise<ApiKey> {
	const [key] = isUuid(id) ? await listKeys(scope, id) : [];
	if (!key) throw new AppError('KEY_NOT_FOUND');
	return key;
}

export async function createKey(manager: Manager, wanted: NewKey): Promise<IssuedKey> {
	const { actor, log } = manager;
	const { name, role } = wanted;
	const expires_at = wanted.expires_at ? new Date(wanted.expires_at) : inDays(LIFETIME_DAYS.key);
	const key = await manage(manager, async (scope) => {
		const made = { kind: 'key', created_by: actor.id, expires_at } as const;
		const { id } = await scope.db
			.insertInto('account')
			.values({ ...made, tenant_id: scope.tenantId, name, role, created_by_name: actor.name })
			.returning('id')
			.executeTakeFirstOrThrow();
		const { secret } = await issueCredential(scope.db, { ...made, account_id: id });
		return { ...(await requireKey(scope, id)), token: secret };
	});
	log.info({ accountId: key.id, name, role, expiresAt: key.expires_at }, 'Key made');
	return key;
}

export async function revokeKey(caller: Caller, id: string): Promise<ApiKey> {
	const key = await manage(caller, async (scope) => {
		const found = await requireKey(scope, id);
		await endAccounts(scope.db, [found.id], 'was revoked');
		return found;
	});
	caller.log.info({ accountId: key.id, name: key.name }, 'Key revoked');
	await cancelWorkOf(caller, [key.id]);
	return { ...key, status: 'revoked' };
}
