import { holdsRole } from '$lib/contract/me';
import type { Acting, Actor } from '$lib/server/platform/actor';
import { isUuid, lockUntilCommit, type Database, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { Logger } from '$lib/server/platform/logger';

/** Someone who manages people or keys. */
export interface Manager extends Acting {
	log: Logger;
}

/** Refuses a person or a key that has been removed, or has lost its role, since it was admitted. */
export async function requireStanding(
	db: Database,
	{ id, tenantId, roles }: Omit<Actor, 'name'>
): Promise<void> {
	if (!isUuid(id)) return;
	const account = await db
		.selectFrom('account')
		.select(['role', 'ended_at'])
		.where('id', '=', id)
		.where('tenant_id', '=', tenantId)
		.executeTakeFirst();
	if (account && (account.ended_at || !roles.every((role) => holdsRole([account.role], role))))
		throw new AppError('ACCESS_WITHDRAWN');
}

/** A tenant's people and keys change one request at a time, and wait for no operation. */
export function withAccountsLocked<Result>(
	{ db, tenantId }: Scope,
	change: (scope: Scope) => Promise<Result>
): Promise<Result> {
	return db.transaction().execute(async (transaction) => {
		await lockUntilCommit(transaction, `accounts ${tenantId}`);
		return change({ db: transaction, tenantId });
	});
}

/** An administrator who is removed while waiting their turn must not leave a new key behind. */
export function manage<Result>(
	manager: Manager,
	change: (scope: Scope) => Promise<Result>
): Promise<Result> {
	return withAccountsLocked(manager, async (scope) => {
		await requireStanding(scope.db, manager.actor);
		return change(scope);
	});
}
