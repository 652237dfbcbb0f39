import { crc32 } from 'node:zlib';
import { sql } from 'kysely';
import type { ImportReport, ItemRow, VocabularyRow } from '$lib/contract/import';
import { copyInto } from '$lib/server/platform/copy';
import type { Scope } from '$lib/server/platform/database';
import { BATCH_WEIGHT, BYTES_PER_WEIGHT } from '../../batches';
import { unreadable } from '../../formats/read-errors';
import { MOST_EXAMPLES } from './report';

const TITLES_SHOWN = 5;

/** One item's rows are planned together, so they must fit in memory. */
const LARGEST_GROUP = 32 * 1024 * 1024;

export type StagedRow = ItemRow | VocabularyRow;

interface Staged extends Pick<ImportReport, 'joined'> {
	/** The number of items or tags. */
	total: number;
}

/**
 * Stores rows as batches. The database brings together the rows of each item or tag, however far
 * apart they stand. `db` must be a transaction.
 */
export async function stageRows(
	{ db, tenantId }: Scope,
	stageId: string,
	chunks: AsyncIterable<StagedRow[]>
): Promise<Staged> {
	await sql`
		create temporary table import_row (position bigint, identity text collate "C", names int, title_hash bigint, entry text)
		on commit drop`.execute(db);
	let position = 0;
	await copyInto(db, 'import_row', chunks, {
		position: (row) => position++ + ('ref' in row ? 0 : (row.depth ?? 0) * 2 ** 28),
		identity: (row) => ('ref' in row ? row.ref : row.name),
		names: (row) => ('ref' in row ? row.tags : row.aliases).length,
		title_hash: (row) => ('ref' in row && row.title ? crc32(row.title) : null),
		entry: (row) => row
	});
	const { rows } = await sql<{ total: number; largest: number; joined: Staged['joined'] }>`
		with grouped as (
			select min(position) as position, sum(octet_length(entry))::int as bytes,
				min(title_hash) <> max(title_hash) as titles_differ,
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
		), titled as (
			select position, ref, title, line,
				coalesce(type, first_value(type) over (partition by position order by type is null, line)) as type
			from grouped, rows from (json_to_recordset(entries::json) as (type text, ref text, title text))
				with ordinality as entry (type, ref, title, line)
			where titles_differ and bytes <= ${LARGEST_GROUP}
		), joined as (
			select ref, (array_agg(left(title, 120) order by line))[:${TITLES_SHOWN}::int] as titles,
				row_number() over (order by position) as place
			from (select position, type, ref, title, min(line) as line from titled
				where title is not null group by 1, 2, 3, 4) as titles
			group by position, type, ref having count(*) > 1
		)
		select max(done) as total, (select max(bytes) from grouped) as largest,
			(select json_build_object('count', count(*), 'examples',
					json_agg(json_build_object('of', ref, 'titles', titles) order by place) filter (where place <= ${MOST_EXAMPLES}))
				from joined having count(*) > 0) as joined
		from staged`.execute(db);
	if ((rows[0]?.largest ?? 0) > LARGEST_GROUP)
		throw unreadable('The rows of one id add up to more than 32 MB. Check the id column.');
	return { total: rows[0]?.total ?? 0, joined: rows[0]?.joined ?? undefined };
}
