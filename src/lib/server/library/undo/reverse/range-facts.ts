import { sql } from 'kysely';
import { deletedAmong } from '$lib/server/library/items/stored-items';
import type { Scope } from '$lib/server/platform/database';
import type { ItemState } from '$lib/server/platform/tables';
import { itemHistories, itemKeysWhere, type History } from '../log/row-history';
import { isOwn, speaksOf, type Range } from '../log/standing';
import { isMoving, LinkCells } from './link-cells';
import type { Reversal } from './reversal';
import { UnloggedImports } from './unlogged-imports';

/** All that an undo needs to know of a range of items. */
export interface RangeFacts {
	cells: LinkCells;
	histories: Map<number, History<ItemState>>;
	imports: UnloggedImports;
}

/** What would have to move for facts to go out of date. */
interface Mark {
	seq: number;
	/** Changes whenever an operation is undone, redone or rolled back. */
	standing: string;
}

/** Takes what was read ahead for this range if it still holds, and starts reading the next. */
export async function factsOf(
	reversal: Reversal,
	range: Range,
	next: Range | undefined
): Promise<RangeFacts> {
	const { context } = reversal.changes;
	const { readAhead } = context;
	if (!readAhead) return readFacts(context, reversal, range);
	const mark = await markOf(context);
	const ahead = readAhead.take<Mark & { facts: RangeFacts }>(`items ${range}`);
	const holds =
		ahead?.standing === mark.standing && !(await wasTouched(reversal, range, ahead.seq));
	const facts = holds ? ahead.facts : await readFacts(context, reversal, range);
	if (next)
		readAhead.start(`items ${next}`, async (scope) => ({
			...mark,
			facts: await readFacts(scope, reversal, next)
		}));
	return facts;
}

async function readFacts(scope: Scope, reversal: Reversal, range: Range): Promise<RangeFacts> {
	const { shift } = reversal;
	const cells = await LinkCells.of(scope, reversal, range);
	const returning = cells.all
		.filter((cell) => !cell.isThere && isMoving(cell))
		.map(({ itemKey }) => itemKey);
	const keys = new Set([
		...(await itemKeysWhere(scope, range, isOwn(shift))),
		...(await deletedAmong(scope, returning))
	]);
	return {
		cells,
		histories: await itemHistories(scope, shift, [...keys]),
		imports: await UnloggedImports.of(scope, shift, range)
	};
}

async function markOf({ db, tenantId }: Scope): Promise<Mark> {
	const { rows } = await sql<Mark>`
		select (select max(seq) from change_set where tenant_id = ${tenantId}) as seq,
			concat_ws(' ', count(*) filter (where is_reverted), sum(key) filter (where is_reverted), sum(stands_from)) as standing
		from operation where tenant_id = ${tenantId} and (is_reverted or stands_from > 0) and result is not null
	`.execute(db);
	return rows[0] as Mark;
}

async function wasTouched(
	{ changes: { context } }: Reversal,
	range: Range,
	seq: number
): Promise<boolean> {
	// An undo's claims are not in its range of items, so any undo counts.
	const { rows } = await sql`
		select from change_set where tenant_id = ${context.tenantId} and seq > ${seq}
			and operation_key <> ${context.operation?.key}
			and (${speaksOf(range)} or root_key is distinct from operation_key) limit 1`.execute(context.db);
	return rows.length > 0;
}
