import { sql } from 'kysely';
import { selectJson, type Scope } from '$lib/server/platform/database';

// A restore logs what it puts back as its own changes. Read as later work, those would outlive the
// undo of the older change that they only repeat. So an undo skips a restore and the period that it took back.

/** A restore that stands. It took back the change sets above `after`, up to `until`. */
export interface Restore {
	rootKey: number;
	after: number;
	until: number;
	/** The operations undone or redone in that period. What it puts back for them, it alone accounts for. */
	reversedKeys: number[];
}

interface Logged {
	seq: number;
	rootKey: number | null;
	isPermanent: boolean;
}

/** Newest first. A redone restore repeats its edits on a later state, so it is ordinary work. */
export function standingRestores({ db, tenantId }: Scope, except: number[]): Promise<Restore[]> {
	return selectJson<Restore>(
		db,
		sql`select key as "rootKey", after, until, array(
				select root_key from reversal where operation_key in (
					select operation_key from change_set where tenant_id = ${tenantId} and seq > after and seq <= until)
			) as "reversedKeys"
			from operation, lateral (select
				(select coalesce(max(seq), 0) from change_set
					where tenant_id = ${tenantId} and committed_at <= (input ->> 'to')::timestamptz) as after,
				(select min(seq) - 1 from change_set where operation_key = operation.key) as until
			) as period
			where tenant_id = ${tenantId} and kind = 'rewind' and status = 'done' and not is_reverted and stands_from = 0
				and until is not null and key <> all(${except}::int[])
			order by key desc`
	);
}

/** Whether a log entry is the restore's own, or one that it took back. */
export function isCancelledBy(restore: Restore, { seq, rootKey, isPermanent }: Logged): boolean {
	const isInPeriod = seq > restore.after && seq <= restore.until;
	return rootKey === restore.rootKey || (isInPeriod && !isPermanent);
}

/** One link's wishes, oldest first, less those that restores to a moment after `seq` cancelled. */
export function withoutCancelled<Wish extends Logged & { isGiven: boolean }>(
	wishes: Wish[],
	restores: Restore[],
	seq: number
): { wishes: Wish[]; restoreKey?: number } {
	let restoreKey: number | undefined;
	for (const restore of restores.filter(({ after }) => after >= seq)) {
		const then = wishes.findLast((wish) => wish.seq <= restore.after);
		const restored = wishes.findLast((wish) => isCancelledBy(restore, wish));
		// They differ where the restore took back an undo, and then only its own wish explains the link.
		if (!restored || restored.isGiven !== then?.isGiven) continue;
		wishes = wishes.filter((wish) => !isCancelledBy(restore, wish));
		restoreKey ??= restore.rootKey;
	}
	return { wishes, restoreKey };
}
