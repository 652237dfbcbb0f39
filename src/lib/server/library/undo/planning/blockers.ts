import { sql } from 'kysely';
import type { OperationRef } from '$lib/contract/operation-ref';
import {
	referTo,
	requireOperation,
	type OperationRow
} from '$lib/server/engine/changes/operation-rows';
import { Violation } from '$lib/server/library/checks/violation';
import { keyArray, type Database, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';

const MOST_NAMED = 100;

/** The last operation in each root's undo chain: the root itself, its undo or its redo. */
export function lastInChains(db: Database, rootKeys: number[]): Promise<OperationRow[]> {
	return db
		.selectFrom('operation')
		.selectAll()
		.where(
			sql<boolean>`key in (
			select coalesce((select max(operation_key) from reversal where root_key = root), root)
			from unnest(${keyArray(rootKeys)}) as root)`
		)
		.orderBy(sql`undo_role is not null`)
		.orderBy('key', 'desc')
		.execute();
}

/** The refusal of an undo. It names the last operation of each chain, since only that one can be undone. */
export async function blockedByRoots({ db }: Scope, rootKeys: Iterable<number>): Promise<AppError> {
	return blockedBy((await lastInChains(db, [...rootKeys])).slice(0, MOST_NAMED));
}

export async function blockedByRef(
	scope: Scope,
	later: OperationRef | undefined
): Promise<AppError> {
	return blockedBy(later ? [await requireOperation(scope, later.id)] : []);
}

function blockedBy(rows: OperationRow[]): AppError {
	return new AppError(
		rows[0]?.undo_role === null ? 'UNDO_BLOCKED_FOR_GOOD' : 'UNDO_BLOCKED',
		{ later: rows[0]?.summary ?? '' },
		rows.map((row) => ({ operation: referTo(row) }))
	);
}

const CONFLICTS = ['TAG_NAME_TAKEN', 'TAG_NAME_RETIRED', 'PARENT_LOOP'];

/**
 * Rethrows a failed check. A taken name or a loop becomes a refusal that names the later operation
 * behind it.
 */
export async function throwAsBlocked(scope: Scope, error: unknown): Promise<never> {
	if (!(error instanceof Violation) || !CONFLICTS.includes(error.code))
		return throwWithCause(error);
	const origin = await error.findOrigin();
	throw origin ? await blockedByRef(scope, origin) : error;
}

/** Throws the error again, with the operation behind it if there is one. */
export async function throwWithCause(error: unknown, found?: OperationRef): Promise<never> {
	const operation = error instanceof Violation ? await error.findOrigin() : found;
	if (!(error instanceof AppError) || !operation) throw error;
	throw new AppError(error.code, error.values, [...(error.details ?? []), { operation }]);
}
