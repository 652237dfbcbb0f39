import { sql, type RawBuilder } from 'kysely';
import { isUnfinished } from '$lib/contract/operation';
import { latestSeq } from '$lib/server/engine/changes/clock';
import {
	referTo,
	requireOperation,
	underWay,
	type OperationRow
} from '$lib/server/engine/changes/operation-rows';
import { requireRole, type Acting } from '$lib/server/platform/actor';
import {
	isAnyKey,
	isUuid,
	keyArray,
	type Database,
	type Scope
} from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { lastInChains } from './planning/blockers';

// An operation, its undo, the redo of that and so on form an undo chain. The first operation is its root.

/** The roots that one undo takes back, and those that it does again, in the order to do them. */
export interface UndoRoots {
	undone: OperationRow[];
	redone: OperationRow[];
}

const keysOf = (rows: OperationRow[]): number[] => rows.map(({ key }) => key);

/** Whether an operation may be chosen though it has been undone itself. */
export type PlaceInChain = 'last only' | 'any';

/** Resolves these operations to the roots to undo and redo, or refuses if this person may not. */
export async function undoRootsOf(
	acting: Acting,
	ids: string[],
	place: PlaceInChain
): Promise<UndoRoots> {
	const { db, actor } = acting;
	const chosen = await requireOperations(acting, ids);
	for (const row of chosen) {
		if (row.created_by !== actor.id) requireRole(actor, 'administrator');
		const details = [{ operation: referTo(row) }];
		if (row.status !== 'done') throw new AppError('NOTHING_TO_UNDO', {}, details);
		if (!row.undo_role) throw new AppError('IRREVERSIBLE', {}, details);
	}
	const wantsUndone = await wantedStates(db, chosen);
	const roots = (await rootsInOrder(db, isAnyKey('key', [...wantsUndone.keys()]))).filter(
		({ key, is_reverted }) => is_reverted !== wantsUndone.get(key)
	);
	const first = chosen[0] as OperationRow;
	if (roots.length === 0) throw await alreadyUndone(acting, first);
	// Someone who is no longer an administrator cannot take back an administrator's work.
	for (const { undo_role } of roots) requireRole(actor, undo_role ?? 'administrator');
	for (const latest of await lastInChains(db, keysOf(roots))) {
		if (isUnfinished(latest.status)) throw underWay(latest);
		if (latest.created_by !== actor.id) requireRole(actor, 'administrator');
	}
	if (place === 'last only' && first.undone_by) throw await alreadyUndone(acting, first);
	return {
		undone: roots.filter((root) => !root.is_reverted),
		redone: roots.filter((root) => root.is_reverted)
	};
}

async function alreadyUndone(scope: Scope, { undone_by }: OperationRow): Promise<AppError> {
	const undo = undone_by && (await requireOperation(scope, undone_by));
	return new AppError('ALREADY_UNDONE', {}, undo ? [{ operation: referTo(undo) }] : undefined);
}

async function requireOperations({ db, tenantId }: Scope, ids: string[]): Promise<OperationRow[]> {
	const wanted = [...new Set(ids.map((id) => id.toLowerCase()))];
	const rows = await db
		.selectFrom('operation')
		.selectAll()
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`id = any(${wanted.filter(isUuid)}::uuid[])`)
		.execute();
	if (rows.length < wanted.length) throw new AppError('OPERATION_NOT_FOUND');
	return rows;
}

/**
 * By root, whether it is to end up undone. Each chain returns to its state before the first chosen
 * operation.
 */
async function wantedStates(db: Database, chosen: OperationRow[]): Promise<Map<number, boolean>> {
	const { rows } = await sql<{ root: number; was_applied: boolean }>`
		select distinct on (root) coalesce(root_key, key) as root, coalesce(is_redo, true) as was_applied
		from unnest(${keyArray(keysOf(chosen))}) as key
		left join reversal on operation_key = key order by root, key`.execute(db);
	return new Map(rows.map(({ root, was_applied }) => [root, was_applied]));
}

/** In the order in which they were last done, leaving aside a redo that is under way. */
function rootsInOrder(
	db: Database,
	isChosen: RawBuilder<boolean>,
	underWay = 0
): Promise<OperationRow[]> {
	return db
		.selectFrom('operation')
		.selectAll()
		.where(isChosen)
		.orderBy(
			sql`greatest(key, (select max(operation_key) from reversal
			where reversal.root_key = operation.key and is_redo and operation_key <> ${underWay}))`
		)
		.orderBy('key')
		.execute();
}

/** The roots of an undo that has committed its first part. */
export async function recordedUndoRoots(db: Database, operationKey: number): Promise<UndoRoots> {
	const rootsWhere = (isRedo: boolean): Promise<OperationRow[]> =>
		rootsInOrder(
			db,
			sql`key in (select root_key from reversal where operation_key = ${operationKey} and is_redo = ${isRedo})`,
			operationKey
		);
	return { undone: await rootsWhere(false), redone: await rootsWhere(true) };
}

/**
 * Marks the roots as undone or redone. Do it before planning, or work between parts would misjudge what
 * stands.
 */
export async function recordUndoRoots(
	scope: Scope,
	undo: OperationRow,
	{ undone, redone }: UndoRoots
): Promise<void> {
	const { db } = scope;
	const keys = keysOf([...undone, ...redone]);
	const latest = await lastInChains(db, keys);
	const standsFrom = redone.length > 0 ? (await latestSeq(scope)) + 1 : 0;
	await sql`
		with recorded as (
			insert into reversal select ${undo.key}, root, root = any(${keyArray(keysOf(redone))})
			from unnest(${keyArray(keys)}) as root returning root_key, is_redo
		)
		update operation set is_reverted = not is_redo, stands_from = case when is_redo then ${standsFrom} else stands_from end
		from recorded where key = recorded.root_key`.execute(db);
	// An undo of many stays in force while any of its work does.
	await sql`
		update operation set undone_by = ${undo.id},
			is_reverted = is_reverted or exists (select from reversal where operation_key = key)
		where key = any(${keyArray(keysOf(latest))}) and not exists (
			select from reversal as own where operation_key = key and not exists (
				select from reversal where root_key = own.root_key and operation_key > own.operation_key))`.execute(
		db
	);
}

/** Deletes the record of an undo that was rolled back. */
export async function forgetUndoRoots(db: Database, undo: OperationRow): Promise<void> {
	await sql`
		update operation set undone_by = null,
			is_reverted = is_reverted and not exists (select from reversal where operation_key = key)
		where tenant_id = ${undo.tenant_id} and undone_by = ${undo.id}`.execute(db);
	await sql`delete from reversal where operation_key = ${undo.key}`.execute(db);
}

export async function setReverted(
	db: Database,
	roots: OperationRow[],
	isReverted: boolean
): Promise<void> {
	await db
		.updateTable('operation')
		.set({ is_reverted: isReverted })
		.where(isAnyKey('key', keysOf(roots)))
		.execute();
}
