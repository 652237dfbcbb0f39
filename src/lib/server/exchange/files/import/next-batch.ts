import { sql } from 'kysely';
import type { ItemRow } from '$lib/contract/import';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Planning } from '$lib/server/engine/operations/kind';
import type { Scope } from '$lib/server/platform/database';
import { plainlyNamedTags } from './known-names';
import { batchAfter, type StagedBatch, type StagedImport, type StagedRow } from './staging';

export interface NextBatch extends StagedBatch<StagedRow[][]> {
	/** The keys of those of its tags that are known already, by name. */
	knownTags?: Map<string, number>;
}

interface ReadEarly {
	batch: NextBatch | undefined;
	/** The tenant's last change before the tags were looked up. */
	seq: number;
}

/** Takes the batch that was read while the last one was written, and starts reading the next. */
export async function nextBatch(
	context: Planning,
	staged: StagedImport,
	done: number
): Promise<NextBatch | undefined> {
	const { readAhead } = context;
	const early = readAhead?.take<ReadEarly>(`after ${done}`);
	const batch: NextBatch | undefined =
		early?.batch ?? (await batchAfter(context, staged.stageId, done));
	if (!batch) return undefined;
	if (early && (await haveOthersEditedTags(context, early.seq))) delete batch.knownTags;
	if (batch.done < staged.total)
		readAhead?.start(`after ${batch.done}`, (scope) => readEarly(scope, staged, batch.done));
	return batch;
}

async function readEarly(scope: Scope, staged: StagedImport, done: number): Promise<ReadEarly> {
	const seq = await latestSeq(scope);
	const batch = await batchAfter(scope, staged.stageId, done);
	if (!batch || staged.content !== 'items') return { seq, batch };
	const names = new Set<string>();
	for (const rows of batch.groups as ItemRow[][])
		for (const { tags } of rows) for (const name of tags) names.add(name);
	return { seq, batch: { ...batch, knownTags: await plainlyNamedTags(scope, [...names]) } };
}

/** An import of items changes no name itself. It only adds tags and gives them parents. */
async function haveOthersEditedTags(
	{ db, tenantId, operation }: Planning,
	seq: number
): Promise<boolean> {
	const { rows } = await sql`
		select from change_set
		where tenant_id = ${tenantId} and seq > ${seq} and operation_key <> ${operation?.key}
			and exists (select from tag_change where seq = change_set.seq and before is not null)
		limit 1`.execute(db);
	return rows.length > 0;
}
