import { sql } from 'kysely';
import type { Scope } from '$lib/server/platform/database';

/**
 * Gives staged rows the id that an earlier version read for them, where the library has an item
 * under that id and none under today's. Answers with the number of such items.
 */
export async function useFormerIds({ db, tenantId }: Scope): Promise<number> {
	const isStored = (column: string): ReturnType<typeof sql> => sql`exists (select from item
		where tenant_id = ${tenantId} and type = staged.type and not is_deleted
			and ref = ${sql.ref(column)} collate "default")`;
	await sql`analyze import_row`.execute(db);
	const { rows } = await sql<{ items: number }>`
		with candidate as (
			select distinct on (former) identity, former, position from import_row as staged
			where former is not null and ${isStored('former')} and not ${isStored('identity')}
				and not exists (select from import_row as other where other.identity = staged.former)
			order by former, position
		), chosen as (
			select distinct on (identity) identity, former from candidate order by identity, position
		), renamed as (
			update import_row set identity = chosen.former,
				entry = jsonb_set(entry::jsonb, '{ref}', to_jsonb(chosen.former))::text
			from chosen where import_row.identity = chosen.identity
		)
		select count(*)::int as items from chosen`.execute(db);
	return rows[0]?.items ?? 0;
}
