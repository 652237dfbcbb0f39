import { sql, type RawBuilder } from 'kysely';
import { selectJson, type Scope } from '$lib/server/platform/database';

// A restore logs what it puts back as its own changes. Read as later work, those would outlive the
// undo of the older change that they only repeat. So an undo skips a restore and the period that it took back.

/** A restore that stands. It took back the change sets above `after`, up to `until`. */
export interface Restore {
	rootKey: number;
	after: number;
	until: number;
	/** The change set from which it was last redone, or 0. */
	redoneAt: number;
	/**
	 * The operations undone or redone in that period. No older intent explains what the restore put back
	 * for them.
	 */
	reversedKeys: number[];
}

interface Logged {
	seq: number;
	rootKey: number | null;
	isPermanent: boolean;
}

/** The last change set at a time, or 0. */
export function lastSeqAt(tenantId: string, time: Date | RawBuilder<Date>): RawBuilder<number> {
	return sql`(select coalesce(max(seq), 0) from change_set where tenant_id = ${tenantId} and committed_at <= ${time})`;
}

/** Newest first. */
export async function standingRestores(
	{ db, tenantId }: Scope,
	except: number[]
): Promise<Restore[]> {
	const restores = await selectJson<Restore>(
		db,
		sql`select key as "rootKey", after, until, stands_from as "redoneAt", array(
				select root_key from reversal where operation_key in (
					select operation_key from change_set where tenant_id = ${tenantId} and seq > after and seq <= until)
			) as "reversedKeys"
			from operation, lateral (select
				${lastSeqAt(tenantId, sql`(input ->> 'to')::timestamptz`)} as after,
				(select min(seq) - 1 from change_set where operation_key = operation.key) as until
			) as period
			where tenant_id = ${tenantId} and kind = 'rewind' and status = 'done' and not is_reverted
				and until is not null and key <> all(${except}::int[])
			order by key desc`
	);
	// A restore that a later one took back cancels nothing.
	const standing: Restore[] = [];
	for (const restore of restores)
		if (standing.every(({ after }) => after > restore.until)) standing.push(restore);
	return standing;
}

/** Whether a log entry is the restore's own, or one that it took back. */
export function isCancelledBy(restore: Restore, { seq, rootKey, isPermanent }: Logged): boolean {
	const isInPeriod = seq > restore.after && seq <= restore.until;
	return rootKey === restore.rootKey || (isInPeriod && !isPermanent);
}

/** Whether a log entry came between a restore and its redo. The redo is ordinary work wherever it met one. */
export function isBeforeRedo({ until, redoneAt }: Restore, { seq }: Logged): boolean {
	return seq > until && seq < redoneAt;
}

/** One link's intents, oldest first, less those cancelled by restores to a moment after `seq`. */
export function withoutCancelled<Intent extends Logged & { isGiven: boolean }>(
	intents: Intent[],
	restores: Restore[],
	seq: number
): { intents: Intent[]; restoreKey?: number } {
	let restoreKey: number | undefined;
	for (const restore of restores.filter(({ after }) => after >= seq)) {
		if (intents.some((intent) => isBeforeRedo(restore, intent))) continue;
		const then = intents.findLast((intent) => intent.seq <= restore.after);
		const restored = intents.findLast((intent) => isCancelledBy(restore, intent));
		// If the restore took back an undo, only its own intent explains the link, and skipping that would
		// lose it.
		if (!restored || restored.isGiven !== then?.isGiven) continue;
		intents = intents.filter((intent) => !isCancelledBy(restore, intent));
		restoreKey ??= restore.rootKey;
	}
	return { intents, restoreKey };
}
