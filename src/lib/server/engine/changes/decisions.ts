import { sql } from 'kysely';
import { lookupArray, type Scope } from '$lib/server/platform/database';

/** A change to a named value. Null stands for no value. */
export interface DecisionEdit {
	name: string;
	before: unknown;
	after: unknown;
	/** What to store in place of `after`, where that names tags which the plan creates. */
	withStoredKeys?(storedKey: (key: number) => number): unknown;
}

export async function readDecisions(
	{ db, tenantId }: Scope,
	names: string[]
): Promise<Map<string, unknown>> {
	if (names.length === 0) return new Map();
	const rows = await db
		.selectFrom('decision')
		.select(['name', 'value'])
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`name = any(${lookupArray(names, 'text')})`)
		.execute();
	return new Map(rows.map(({ name, value }) => [name, value]));
}

export async function writeAndLogDecisions(
	{ db, tenantId }: Scope,
	seq: number,
	edits: DecisionEdit[]
): Promise<void> {
	await sql`
		with logged as (
			insert into decision_change select ${seq}, name, before, after
			from json_to_recordset(${JSON.stringify(edits)}) as edit (name text, before jsonb, after jsonb)
			returning name, after
		), dropped as (
			delete from decision where tenant_id = ${tenantId} and name in (select name from logged where after is null)
		)
		insert into decision (tenant_id, name, value) select ${tenantId}, name, after from logged where after is not null
		on conflict (tenant_id, name) do update set value = excluded.value`.execute(db);
}
