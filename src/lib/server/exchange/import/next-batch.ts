import { sql } from 'kysely';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { batchAfter, type StagedBatch } from '../batches';
import type { KnownTags } from './item-tags';
import type { StagedImport } from './staged-import';
import type { StagedRow } from '../connectors/file/staging';

/** Bounds the memory. Beyond it, names are looked up afresh. */
const MOST_KNOWN_TAGS = 200_000;

interface NextBatch extends StagedBatch<StagedRow[][]> {
	/** The keys that earlier batches found for names. Planning adds those that it finds. */
	knownTags: KnownTags;
}

interface HandedOn {
	batch: StagedBatch<StagedRow[][]> | undefined;
	knownTags: KnownTags;
	/** The tenant's last change when those were known to hold. */
	seq: number;
}

/** Takes the batch that was read while the last one was written, and starts reading the next. */
export async function nextBatch(
	context: PlanContext,
	{ stageId }: StagedImport,
	done: number
): Promise<NextBatch | undefined> {
	const { readAhead } = context;
	const handed = readAhead?.take<HandedOn>(`after ${done}`);
	const batch = handed?.batch ?? (await batchAfter<StagedRow[][]>(context, stageId, done));
	if (!batch) return undefined;
	const stillHolds =
		handed &&
		handed.knownTags.size < MOST_KNOWN_TAGS &&
		!(await haveOthersEditedTags(context, handed.seq));
	const knownTags = stillHolds ? handed.knownTags : new Map();
	const seq = await latestSeq(context);
	readAhead?.start(`after ${batch.done}`, async (scope): Promise<HandedOn> => {
		return { batch: await batchAfter<StagedRow[][]>(scope, stageId, batch.done), knownTags, seq };
	});
	return { ...batch, knownTags };
}

/** An import of items changes no name itself. It only adds tags and gives them parents. */
async function haveOthersEditedTags(
	{ db, tenantId, operation }: PlanContext,
	seq: number
): Promise<boolean> {
	const { rows } = await sql`
		select from change_set
		where tenant_id = ${tenantId} and seq > ${seq} and operation_key <> ${operation?.key}
			and exists (select from tag_change where seq = change_set.seq and before is not null offset 0)
		limit 1`.execute(db);
	return rows.length > 0;
}
