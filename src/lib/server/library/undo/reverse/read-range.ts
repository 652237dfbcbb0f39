import { sql } from 'kysely';
import { deletedAmong } from '$lib/server/library/items/stored-items';
import type { Scope } from '$lib/server/platform/database';
import type { ItemState } from '$lib/server/platform/tables';
import { itemHistories, itemKeysWhere, type History } from '../log/row-history';
import { nextRange, type Span } from '../log/spans';
import { isOwn, overlapsItemRange, type Range } from '../log/standing';
import { mustChange, LinkStates } from './link-states';
import type { UndoContext } from './context';

/** What an undo reads for a range of items. */
export interface RangeData {
	range: Range;
	links: LinkStates;
	histories: Map<number, History<ItemState>>;
}

/** Identifies a state of the log. Data that was read ahead is stale once this changes. */
interface LogVersion {
	seq: number;
	/** Changes whenever an operation is undone, redone or rolled back. */
	standing: string;
}

/**
 * The next part of a large undo. It takes what was read ahead if that still holds, and starts
 * reading for the part after. A part that has to read for itself is made smaller.
 */
export async function nextPart(
	undo: UndoContext,
	spans: Span[],
	from: number
): Promise<RangeData | undefined> {
	const { context } = undo.changes;
	const { readAhead, operation } = context;
	const version = readAhead && (await logVersionOf(context));
	const ahead = readAhead?.take<LogVersion & { data: RangeData }>(`items from ${from}`);
	const holds =
		ahead &&
		ahead.standing === version?.standing &&
		!(await wasTouched(undo, ahead.data.range, ahead.seq));
	const range = holds ? ahead.data.range : nextRange(spans, from, operation ? 1 / 3 : 1);
	if (!range) return undefined;
	const data = holds ? ahead.data : await readRange(context, undo, range);
	const next = nextRange(spans, range[1] + 1);
	if (next)
		readAhead?.start(`items from ${next[0]}`, async (scope) => ({
			...version,
			data: await readRange(scope, undo, next)
		}));
	return data;
}

export async function readRange(scope: Scope, undo: UndoContext, range: Range): Promise<RangeData> {
	const { target } = undo;
	const links = await LinkStates.of(scope, undo, range);
	const returning = links.all
		.filter((link) => !link.isPresent && mustChange(link))
		.map(({ itemKey }) => itemKey);
	const keys = new Set([
		...(await itemKeysWhere(scope, range, isOwn(target))),
		...(await deletedAmong(scope, returning))
	]);
	return {
		range,
		links,
		histories: await itemHistories(scope, target, [...keys])
	};
}

async function logVersionOf({ db, tenantId }: Scope): Promise<LogVersion> {
	const { rows } = await sql<LogVersion>`
		select (select max(seq) from change_set where tenant_id = ${tenantId}) as seq,
			concat_ws(' ', count(*) filter (where is_reverted), sum(key) filter (where is_reverted), sum(stands_from)) as standing
		from operation where tenant_id = ${tenantId} and (is_reverted or stands_from > 0) and result is not null
	`.execute(db);
	return rows[0] as LogVersion;
}

async function wasTouched(
	{ changes: { context } }: UndoContext,
	range: Range,
	seq: number
): Promise<boolean> {
	// An undo's claims are not in its range of items, so any undo counts.
	const { rows } = await sql`
		select from change_set where tenant_id = ${context.tenantId} and seq > ${seq}
			and operation_key <> ${context.operation?.key}
			and (${overlapsItemRange(range)} or root_key is distinct from operation_key) limit 1`.execute(
		context.db
	);
	return rows.length > 0;
}
