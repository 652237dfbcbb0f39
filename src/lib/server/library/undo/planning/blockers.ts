import { sql } from 'kysely';
import type { OperationRef } from '$lib/contract/operation-ref';
import {
	referTo,
	requireOperation,
	type OperationRow
} from '$lib/server/engine/changes/operation-rows';
import { Breach } from '$lib/server/library/checks/breach';
import { keyArray, type Database, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';

const MOST_NAMED = 100;

/** For each root, the operation that last made it what it is: itself, its undo or its redo. */
export function latestOf(db: Database, rootKeys: number[]): Promise<OperationRow[]> {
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

/** Refuses an undo, naming each of these operations in the form in which it can be undone. */
export async function blockedByRoots({ db }: Scope, rootKeys: Iterable<number>): Promise<AppError> {
	return blockedBy((await latestOf(db, [...rootKeys])).slice(0, MOST_NAMED));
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

/** For an undo, a taken name or a loop is the work of a later operation. */
export async function explainUndo(scope: Scope, error: unknown): Promise<never> {
	if (!(error instanceof Breach) || !CONFLICTS.includes(error.code)) return nameOrigin(error);
	const origin = await error.findOrigin();
	throw origin ? await blockedByRef(scope, origin) : error;
}

/** Throws the error again, with the operation behind it if there is one. */
export async function nameOrigin(error: unknown, found?: OperationRef): Promise<never> {
	const operation = error instanceof Breach ? await error.findOrigin() : found;
	if (!(error instanceof AppError) || !operation) throw error;
	throw new AppError(error.code, error.values, [...(error.details ?? []), { operation }]);
}
