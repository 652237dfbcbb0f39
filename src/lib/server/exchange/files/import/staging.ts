import { sql, type RawBuilder } from 'kysely';
import type {
	ImportContent,
	ImportOptions,
	ImportReport,
	ItemRow,
	Reading,
	VocabularyRow
} from '$lib/contract/import';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import { copyInto } from '$lib/server/platform/copy';
import type { Database, Scope } from '$lib/server/platform/database';
import { useFormerIds } from './former-ids';
import { unreadable } from './refusals';

/** About 5,500 ordinary items: a batch holds the tenant's lock for a fraction of a second. */
export const BATCH_WEIGHT = 30_000;
const BYTES_PER_WEIGHT = 500;
/** By then, staging that no operation has claimed was left by a crash. */
const STALE_AFTER = '1 hour';

/** One item's rows are planned together, so they must fit in memory. */
const LARGEST_GROUP = 32 * 1024 * 1024;

/** A file that has been checked and staged. */
export interface StagedImport {
	stageId: string;
	filename?: string;
	content: ImportContent;
	mode?: ImportOptions['mode'];
	/** A rejected row may have held a tag of any item, so none is taken off. */
	mayLackTags?: boolean;
	reading?: Reading;
	total: number;
	/** What reading the file found. The batches add what depends on the library. */
	report: ImportReport;
}

export type StagedRow = ItemRow | VocabularyRow;

export interface StagedBatch<Content> {
	done: number;
	/** For a file: each item's or tag's rows, in the file's order. */
	groups: Content;
}

/**
 * Stores rows as batches, and gives the number of items or tags. The database brings together the
 * rows of each, however far apart they stand. `db` must be a transaction. Ids that an earlier version
 * read otherwise are looked for only if there is a way to say so.
 */
export async function stageRows(
	{ db, tenantId }: Scope,
	stageId: string,
	chunks: AsyncIterable<StagedRow[]>,
	onFormerIds?: (items: number) => void
): Promise<number> {
	await sql`
		create temporary table import_row (position bigint, identity text collate "C", names int, entry text,
			former text collate "C", type text)
		on commit drop`.execute(db);
	let [position, hasFormerIds] = [0, false];
	await copyInto(db, 'import_row', chunks, {
		position: (row) => position++ + ('ref' in row ? 0 : (row.depth ?? 0) * 2 ** 28),
		identity: (row) => ('ref' in row ? row.ref : row.name),
		names: (row) => ('ref' in row ? row.tags : row.aliases).length,
		entry: (row) => row,
		former: (row) => {
			const former = 'ref' in row ? row.former_ref : undefined;
			hasFormerIds ||= former !== undefined;
			return former ?? null;
		},
		type: (row) => ('ref' in row && row.former_ref ? (row.type ?? DEFAULT_ITEM_TYPE) : null)
	});
	if (hasFormerIds) onFormerIds?.(await useFormerIds({ db, tenantId }));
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

export async function storeBatch(
	{ db, tenantId }: Scope,
	stageId: string,
	done: number,
	content: object
): Promise<void> {
	await db
		.insertInto('import_batch')
		.values({ stage_id: stageId, done, tenant_id: tenantId, groups: JSON.stringify(content) })
		.execute();
}

export function batchAfter<Content = StagedRow[][]>(
	{ db, tenantId }: Scope,
	stageId: string,
	done: number
): Promise<StagedBatch<Content> | undefined> {
	return db
		.selectFrom('import_batch')
		.select(['done', 'groups'])
		.where('tenant_id', '=', tenantId)
		.where('stage_id', '=', stageId)
		.where('done', '>', done)
		.orderBy('done')
		.limit(1)
		.executeTakeFirst() as Promise<StagedBatch<Content> | undefined>;
}

export async function dropStage(db: Database, stageId: string): Promise<void> {
	await db.deleteFrom('import_batch').where('stage_id', '=', stageId).execute();
}

/** Drops this stage, and any stale one, unless an operation still needs it. */
export async function dropUnclaimed(db: Database, stageId: string): Promise<void> {
	const claimed: RawBuilder<string> = sql`
		select staged.id::uuid from operation, lateral (values (input ->> 'stageId'), (input -> 'file' ->> 'id')) as staged (id)
		where status in ('queued', 'running') and staged.id is not null`;
	await sql`
		delete from import_batch
		where (stage_id = ${stageId} or created_at < now() - ${STALE_AFTER}::interval)
			and stage_id not in (${claimed})`.execute(db);
}
