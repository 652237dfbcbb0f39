import type { Selectable } from 'kysely';
import type { Operation } from '$lib/contract/operation';
import type { OperationRef } from '$lib/contract/operation-ref';
import { isAnyKey, isUuid, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { PREPARED } from '$lib/server/platform/prepared';
import type { Tables } from '$lib/server/platform/tables';

export type OperationRow = Selectable<Tables['operation']>;

export async function requireOperation({ db, tenantId }: Scope, id: string): Promise<OperationRow> {
	const row =
		isUuid(id) &&
		(await db
			.selectFrom('operation')
			.selectAll()
			.where('tenant_id', '=', tenantId)
			.where('id', '=', id)
			.modifyEnd(PREPARED)
			.executeTakeFirst());
	if (!row) throw new AppError('OPERATION_NOT_FOUND');
	return row;
}

/** Loads the operations with these keys, to be looked up by them. */
export async function findOperations(
	{ db }: Scope,
	keys: number[]
): Promise<(key: number) => OperationRow> {
	const rows = await db.selectFrom('operation').selectAll().where(isAnyKey('key', keys)).execute();
	return (wanted) => rows.find(({ key }) => key === wanted) as OperationRow;
}

export function referTo(row: OperationRow): OperationRef {
	const { id, kind, summary, created_by_name } = row;
	return { id, kind, summary, created_by_name, created_at: row.created_at.toISOString() };
}

export function underWay(row: OperationRow): AppError {
	return new AppError('OPERATION_UNDER_WAY', { other: row.summary }, [{ operation: referTo(row) }]);
}

export function presentOperation(row: OperationRow): Operation {
	return {
		...referTo(row),
		status: row.status,
		reason: row.reason,
		created_by: row.created_by,
		finished_at: row.finished_at?.toISOString() ?? null,
		correlation_id: row.correlation_id,
		progress: { done: row.progress_done, total: row.progress_total },
		cancel_requested: row.cancel_requested,
		// An operation that commits in parts keeps its tally here, which is no result until it is done.
		result: row.status === 'done' ? row.result : null,
		undone_by: row.undone_by,
		undoes: row.undoes,
		is_undone: row.status === 'done' && row.is_reverted,
		undo_role: row.undo_role,
		error: row.error
	};
}
