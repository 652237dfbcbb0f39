import { sql } from 'kysely';
import type { Refusal } from '../../../connector';
import { asDeleted, isDeleted } from '../../inference/deletion-marks';
import type { Table } from '../../schema/catalogue';
import { from, inScope, isAnyOf, isLive } from '../../schema/fragments';
import type { Row, RowPlan } from '../../schema/plan';
import { isDirect, usesOf } from '../../schema/uses';
import { whyNotCopied } from '../push/copies';
import { lockRows, lockTable } from '../push/locks';
import type { Push } from '../push/push';
import { applyOrRefuse, ignoredBy, mayNot, NotApplied, whyNotSet } from '../push/refusals';
import { selectRows, updateRows } from '../push/rows';
import { tagRecords, type TagRecord } from '../push/tag-records';
import { deleteCompanionRows } from './companion-rows';
import { editOldLinks } from './revive-row';
import { findRowUses } from './row-uses';

/** Gives the reasons for the rows that it keeps. */
export async function deleteRows(
	push: Push<RowPlan>,
	ids: string[]
): Promise<Map<string, Refusal>> {
	const { session, plan } = push;
	const { tags } = plan;
	const records = await tagRecords(push).get(ids);
	// The first look spares the application the locks when there is nothing to delete.
	const kept = await whyNotDeleted(push, ids, records);
	const likely = ids.filter((id) => !kept.has(id));
	if (push.isPreview || likely.length === 0) return kept;
	await lockOutNewUses(push, likely);
	for (const entry of await whyNotDeleted(push, likely, records)) kept.set(...entry);
	const unused = isAnyOf(
		tags,
		tags.id,
		likely.filter((id) => !kept.has(id))
	);
	const rows = await selectRows(session, tags, sql`${unused} and ${isLive(tags)}`);
	const refused = await applyOrRefuse(session, rows, (some) => deleteUnused(push, some, records));
	for (const [row, refusal] of refused) kept.set(row[tags.id.name]!, refusal);
	return kept;
}

/** A row that a push made is really deleted, as if it had never been. */
function isMarked({ tags }: RowPlan, record: TagRecord | undefined): boolean {
	return !!asDeleted(tags) && !(record?.companions && tags.table.may.delete);
}

async function whyNotDeleted(
	push: Push<RowPlan>,
	ids: string[],
	records: Map<string, TagRecord>
): Promise<Map<string, Refusal>> {
	const { plan } = push;
	const { table } = plan.tags;
	const [unlockable] = unguardedTables(plan, 'none').filter(({ may }) => !may.lock);
	const whyNotLocked = unlockable && {
		reason: `This account may not lock ${unlockable.label}, so a new use there could be missed.`
	};
	const kept = new Map<string, Refusal>();
	for (const [id, { items, isShared, usedBy }] of await findRowUses(push, ids)) {
		// A preview still sees the links that the push would have taken off.
		const isOnItems = isShared || (items > 0 && !push.isPreview);
		const users = [...(isOnItems ? ['some items'] : []), ...usedBy];
		const whyNotWritten = isMarked(plan, records.get(id))
			? whyNotSet(table, asDeleted(plan.tags)!)
			: table.may.delete
				? whyNotCopied(table)
				: mayNot('delete from', table);
		const refusal =
			users.length > 0
				? { reason: `It is still used by ${users.join(', ')}.` }
				: (whyNotWritten ?? whyNotLocked);
		if (refusal) kept.set(id, refusal);
	}
	return kept;
}

async function deleteUnused(
	push: Push<RowPlan>,
	rows: Row[],
	records: Map<string, TagRecord>
): Promise<void> {
	const { session, plan } = push;
	const { tags } = plan;
	const idOf = (row: Row): string => row[tags.id.name]!;
	const marked = rows.filter((row) => isMarked(plan, records.get(idOf(row))));
	const hardDeleted = rows.filter((row) => !isMarked(plan, records.get(idOf(row))));
	const copies = new Map(
		rows.map((row): [string, TagRecord] => [idOf(row), { ...records.get(idOf(row)), copy: row }])
	);
	for (const id of hardDeleted.map(idOf))
		copies.set(id, await deleteCompanionRows(push, id, copies.get(id)!));
	await tagRecords(push).set(copies);
	await updateRows(
		session,
		tags,
		[tags.id],
		marked.map((row) => ({ row, set: marksFor(plan, row, records.get(idOf(row))) }))
	);
	for (const id of marked.map(idOf))
		await editOldLinks(push, records.get(id)?.revival?.refs ?? [], 'add', id);
	if (hardDeleted.length === 0) return;
	const gone = await session.query(
		'DELETE',
		tags.table,
		sql`delete from ${from(tags)} where ${inScope(tags)} and ${isAnyOf(tags, tags.id, hardDeleted.map(idOf))} returning 1`
	);
	if (gone.length < hardDeleted.length) throw new NotApplied(ignoredBy(tags.table));
}

/** A row that a push revived gets its own values back, where it still holds what the push wrote. */
function marksFor({ tags }: RowPlan, row: Row, { revival }: TagRecord = {}): Row {
	const own = Object.fromEntries(
		Object.entries(revival?.found ?? {}).filter(([name]) => row[name] === revival!.wrote[name])
	);
	return isDeleted(tags, { ...row, ...own }) ? own : { ...own, ...asDeleted(tags) };
}

/** A mere mention of a tag is not worth stopping the application for. */
function unguardedTables(plan: RowPlan, ...guards: string[]): Table[] {
	const uses = usesOf(plan).filter((use) => guards.includes(use.guard) && isDirect(use));
	return [...new Set(uses.map(({ table }) => table))];
}

async function lockOutNewUses({ session, plan }: Push<RowPlan>, ids: string[]): Promise<void> {
	const { tags } = plan;
	for (const table of unguardedTables(plan, 'none', 'at commit')) {
		if (table.may.lock) await lockTable(session, table);
	}
	if (tags.table.may.lock && (!tags.table.may.update || tags.table.hidesRows)) {
		await lockTable(session, tags.table, 'exclusive');
	} else await lockRows(session, tags, isAnyOf(tags, tags.id, ids), 'update');
}
