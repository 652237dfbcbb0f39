import { sql } from 'kysely';
import type { OperationResult } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import { counted } from '$lib/contract/wording';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import { CURATION } from '$lib/server/engine/changes/check-options';
import {
	isRedoneFromLog,
	type Kind,
	type PlanContext,
	type Planned,
	type Resumption
} from '$lib/server/engine/operations/kind';
import { keyArray, selectValue } from '$lib/server/platform/database';
import {
	recordedUndoRoots,
	recordUndoRoots,
	undoRootsOf,
	type PlaceInChain,
	type UndoRoots
} from '../chains';
import { isHeavy, spansWhere } from '../log/spans';
import { inStages, type Cursor } from '../planning/stages';
import { redoPass } from '../redo/pass';
import { reversePass } from '../reverse/pass';

/** Each plan has the check options of the work that it reverses, and undoing an undo redoes its roots. */
const TRAITS = {
	role: 'editor',
	origin: 'undo',
	checkOptions: CURATION,
	redo: { from: 'request' }
} as const;

export const undo: Kind<InputOf<'undo'>> = {
	...TRAITS,
	label: () => 'Undoing a change',
	plan: (context, { operation_id }, resumed) =>
		planUndo(context, [operation_id], 'last only', resumed)
};

export const undoMany: Kind<InputOf<'undo_many'>> = {
	...TRAITS,
	label: ({ operation_ids }) => `Undoing ${counted(operation_ids.length, 'change')}`,
	plan: (context, { operation_ids }, resumed) => planUndo(context, operation_ids, 'any', resumed)
};

async function planUndo(
	context: PlanContext,
	ids: string[],
	place: PlaceInChain,
	resumed?: Resumption
): Promise<Planned> {
	const { db, operation } = context;
	const undoRoots = await (resumed && operation
		? recordedUndoRoots(db, operation.key)
		: undoRootsOf(context, ids, place));
	const { undone, redone } = undoRoots;
	const roots = [...undone, ...redone];
	if (operation && !resumed) await recordUndoRoots(context, operation, undoRoots);
	const reverse = undone.length > 0 ? await reversePass(context, undone, 'undo') : undefined;
	const passes = [...(reverse ? [reverse] : []), ...redone.map((root) => redoPass(context, root))];
	const lastDone = undone.length === 1 ? await lastSummary(context, undone[0]!) : undefined;
	const inParts =
		!!operation && (!!resumed || reverse?.isLarge || (await isLargeRedo(context, redone)));
	return {
		...inStages(passes, inParts, resumed?.at as Cursor | undefined),
		buildsOnItself: passes.length > 1,
		...(inParts && {
			total: roots.reduce((sum, { result }) => sum + (result?.items_changed ?? 0), 0)
		}),
		details: () => (undone.length === 0 ? { is_redo: true } : {}),
		summary: (result) => describe(undoRoots, result, lastDone ?? passes[0]?.summary?.(result)),
		async record() {
			if (resumed || !operation) return;
			await db
				.updateTable('operation')
				.set({
					undoes: ids.length === 1 ? ids[0] : undefined,
					root_key: roots.length === 1 ? roots[0]?.key : null,
					undo_role: roots.every(({ undo_role }) => undo_role === 'editor')
						? 'editor'
						: 'administrator'
				})
				.where('key', '=', operation.key)
				.execute();
		}
	};
}

async function isLargeRedo(context: PlanContext, roots: OperationRow[]): Promise<boolean> {
	const fromLog = roots
		.filter(({ kind }) => isRedoneFromLog(context.kindNamed(kind)))
		.map(({ key }) => key);
	const isFirstRun = sql`seq in (select seq from change_set where operation_key = any(${keyArray(fromLog)}))`;
	return fromLog.length > 0 && isHeavy(await spansWhere(context, isFirstRun));
}

/** A redo may have done more than the first run did, or less. */
function lastSummary({ db }: PlanContext, { key }: OperationRow): Promise<string | null> {
	const summary = sql<string | null>`(select regexp_replace(summary, '^Redid: ', '')
		from reversal join operation on key = operation_key
		where reversal.root_key = ${key} and operation.root_key = ${key} and is_redo order by key desc limit 1)`;
	return selectValue(db, summary);
}

function describe(
	{ undone, redone }: UndoRoots,
	result: OperationResult,
	summary?: string
): string {
	const [only] = undone.length + redone.length === 1 ? [...undone, ...redone] : [];
	if (only) return `${undone.length > 0 ? 'Undid' : 'Redid'}: ${summary ?? only.summary}`;
	const except =
		result.distinct_pairs && result.tags_skipped ? ', except tags marked as not the same' : '';
	if (undone.length === 0) return `Redid ${counted(redone.length, 'change')}${except}`;
	const also = redone.length > 0 ? `, and redid ${counted(redone.length, 'change')}` : '';
	return `Undid ${counted(undone.length, 'change')}${also}${except}`;
}
