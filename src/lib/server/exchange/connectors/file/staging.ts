import { sql } from 'kysely';
import type { ItemRow, VocabularyRow } from '$lib/contract/import';
import { copyInto } from '$lib/server/platform/copy';
import type { Scope } from '$lib/server/platform/database';
import { BATCH_WEIGHT } from '../../batches';
import { unreadable } from '../../formats/read-errors';

const BYTES_PER_WEIGHT = 500;

/** One item's rows are planned together, so they must fit in memory. */
const LARGEST_GROUP = 32 * 1024 * 1024;

export type StagedRow = ItemRow | VocabularyRow;

/**
 * Stores rows as batches, and gives the number of items or tags. The database brings together the
 * rows of each, however far apart they stand. `db` must be a transaction.
 */
export async function stageRows(
	{ db, tenantId }: Scope,
	stageId: string,
	chunks: AsyncIterable<StagedRow[]>
): Promise<number> {
	await sql`
		create temporary table import_row (position bigint, identity text collate "C", names int, entry text)
		on commit drop`.execute(db);
	let position = 0;
	await copyInto(db, 'import_row', chunks, {
		position: (row) => position++ + ('ref' in row ? 0 : (row.depth ?? 0) * 2 ** 28),
		identity: (row) => ('ref' in row ? row.ref : row.name),
		names: (row) => ('ref' in row ? row.tags : row.aliases).length,
		entry: (row) => row
	});
	const { rows } = await sql<{ total: number; largest: number }>`
		with grouped as (
			select min(position) as position, sum(octet_length(entry))::int as bytes,
				sum(2 + names + octet_length(entry) / ${BYTES_PER_WEIGHT}::int) as weight,
				'[' || string_agg(entry, ',' order by position) || ']' as entries
			from import_row group by identity
		), numbered as (
			select entries, row_number() over file as done, (sum(weight) over file)::bigint / ${BATCH_WEIGHT} as batch
			from grouped window file as (order by position)
		), staged as (
			insert into import_batch (stage_id, done, tenant_id, groups)
			select ${stageId}, max(done), ${tenantId}, ('[' || string_agg(entries, ',' order by done) || ']')::json
			from numbered group by batch
			returning done
		)
		select max(done) as total, (select max(bytes) from grouped) as largest from staged`.execute(db);
	if ((rows[0]?.largest ?? 0) > LARGEST_GROUP)
		throw unreadable('The rows of one id add up to more than 32 MB. Check the id column.');
	return rows[0]?.total ?? 0;
}
