import { sql } from 'kysely';
import { cancelOperation, type Caller } from '$lib/server/engine/operations/submit';
import { isAnyText, type Database } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { endCredentials } from './credentials';

export async function endAccounts(db: Database, ids: string[], because: string): Promise<void> {
	await sql`update account set ended_at = now() where id = any(${ids}::uuid[]) and ended_at is null`.execute(
		db
	);
	await endCredentials(db, sql`account_id = any(${ids}::uuid[])`, because);
}

/** Stops what these accounts have under way. `requireStanding` refuses whatever arrives later. */
export async function cancelWorkOf(caller: Caller, ids: string[]): Promise<void> {
	const unfinished = await caller.db
		.selectFrom('operation')
		.select('id')
		.where('tenant_id', '=', caller.tenantId)
		.where(isAnyText('created_by', ids))
		.where('status', 'in', ['queued', 'running'])
		.execute();
	const cancel = (id: string): Promise<unknown> =>
		cancelOperation(caller, id).catch((error) => {
			if (!(error instanceof AppError && error.code === 'OPERATION_FINISHED')) throw error;
		});
	await Promise.all(unfinished.map(({ id }) => cancel(id)));
}
