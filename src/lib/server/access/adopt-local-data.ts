import { sql } from 'kysely';
import { LOCAL_ADMINISTRATOR } from '$lib/server/platform/actor';
import { lockTenant, type Database } from '$lib/server/platform/database';
import { createdBy, MIGRATIONS } from '$lib/server/platform/migration-files';
import { StartupError } from '$lib/server/platform/startup-error';

const LOCAL = LOCAL_ADMINISTRATOR.tenantId;

/** Gives a tenant everything that was stored without sign-in or by an invited team, history included. It happens once. */
export async function adoptLocalData(pool: Database, tenantId: string): Promise<void> {
	if (tenantId === LOCAL) return;
	await pool.transaction().execute(async (db) => {
		for (const tenant of [LOCAL, tenantId]) await lockTenant({ db, tenantId: tenant });
		if (!(await hasHistory(db, LOCAL))) return;
		if (await hasHistory(db, tenantId)) {
			throw new StartupError(
				`The tenant in IAM_LOCAL_TENANT already has data of its own, so name an unused one or unset it.`
			);
		}
		const { rows: tables } = await sql<{ name: string }>`
			select table_name as name from information_schema.columns
			where table_schema = current_schema() and column_name = 'tenant_id'
				and table_name = any(${createdBy(MIGRATIONS.length, 'table')})
			order by table_name = 'tag'`.execute(db);
		for (const { name } of tables) {
			const table = sql.table(name);
			// A visit alone leaves built-in tags and settings behind, which give way to the local ones.
			if (!['operation', 'change_set', 'account'].includes(name))
				await sql`delete from ${table} where tenant_id = ${tenantId}`.execute(db);
			await sql`update ${table} set tenant_id = ${tenantId} where tenant_id = ${LOCAL}`.execute(db);
		}
	});
}

async function hasHistory(db: Database, tenantId: string): Promise<boolean> {
	return !!(await db
		.selectFrom('change_set')
		.select('seq')
		.where('tenant_id', '=', tenantId)
		.limit(1)
		.executeTakeFirst());
}
