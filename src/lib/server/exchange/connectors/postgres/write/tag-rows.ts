import { sql } from 'kysely';
import type { Refusal, TagRow } from '../../connector';
import type { Session } from '../connection/session';
import { whyNotName } from '../read/reader';
import { asTagRow } from '../read/tag-rows';
import { rowsWithUse, usesOf } from '../read/uses';
import { field, from, inScope, isAnyOf, lookUp } from '../schema/fragments';
import type { RowPlan } from '../schema/plan';
import { assign, insertRows, whyNoNewRow, type Given } from './bookkeeping';
import { lockRows, lockTable } from './locks';
import { applyOrRefuse, ignoredBy, mayNot, Skipped } from './refusals';
import { freeSlugs, slugColumn } from './slugs';

type Outcome = TagRow | Refusal;

export async function createRows(
	session: Session,
	plan: RowPlan,
	names: string[]
): Promise<Outcome[]> {
	const { tags } = plan;
	const slug = slugColumn(tags);
	const refusal = whyNoNewRow(session, tags, slug ? [tags.name, slug] : [tags.name]);
	if (refusal) return names.map(() => refusal);
	const wanted = names.map((name) => ({ name }));
	return writeRows(session, plan, wanted, async (some) => {
		const someNames = some.map(({ name }) => name);
		const given: Given = new Map([[tags.name, someNames]]);
		if (slug) given.set(slug, await freeSlugs(session, tags, slug, someNames));
		const statement = sql`${insertRows(session, tags, given)} returning ${asTagRow(tags)}`;
		return session.query<TagRow>('INSERT', tags.table, statement);
	});
}

export async function renameRows(
	session: Session,
	plan: RowPlan,
	rows: TagRow[]
): Promise<Outcome[]> {
	const { tags } = plan;
	if (!tags.name.mayUpdate) return rows.map(() => mayNot('rename the tags in', tags.table));
	return writeRows(session, plan, rows, async (some) => {
		const names = new Map(some.map(({ id, name }) => [id, name]));
		const name = sql`${lookUp(names)} ->> ${field(tags, tags.id)}::text`;
		const renamed = await session.query<TagRow>(
			'UPDATE',
			tags.table,
			sql`update ${from(tags)} set ${assign(session, tags, tags.name, name)}
				where ${inScope(tags)} and ${isAnyOf(tags, tags.id, names.keys())}
					and ${name} is not null
				returning ${asTagRow(tags)}`
		);
		const byId = new Map(renamed.map((row) => [row.id, row]));
		return some.flatMap(({ id }) => byId.get(id) ?? []);
	});
}

export async function deleteUnusedRows(
	session: Session,
	plan: RowPlan,
	ids: string[]
): Promise<string[]> {
	const { tags } = plan;
	// The first look spares the application the locks when there is nothing to delete.
	const likely = tags.table.may.delete ? await unusedAmong(session, plan, ids) : [];
	if (likely.length === 0 || !(await lockOutNewUses(session, plan, likely))) return [];
	const deleted = new Set<string>();
	await applyOrRefuse(session, await unusedAmong(session, plan, likely), async (some) => {
		const gone = await session.query<TagRow>(
			'DELETE',
			tags.table,
			sql`delete from ${from(tags)} where ${inScope(tags)} and ${isAnyOf(tags, tags.id, some)}
				returning ${asTagRow(tags)}`
		);
		for (const { id } of gone) deleted.add(id);
	});
	return ids.filter((id) => deleted.has(id));
}

/** `write` gives the stored rows in the order asked. */
async function writeRows<Row extends { name: string }>(
	session: Session,
	plan: RowPlan,
	rows: Row[],
	write: (some: Row[]) => Promise<TagRow[]>
): Promise<Outcome[]> {
	const outcomes = new Map<Row, Outcome>();
	for (const row of rows) {
		const reason = whyNotName(plan, row.name);
		if (reason) outcomes.set(row, { reason });
	}
	const possible = rows.filter((row) => !outcomes.has(row));
	const refused = await applyOrRefuse(session, possible, async (some) => {
		const stored = await write(some);
		if (stored.length !== some.length) throw new Skipped(ignoredBy(plan.tags.table));
		some.forEach((row, at) => outcomes.set(row, stored[at]!));
	});
	return rows.map((row) => refused.get(row) ?? outcomes.get(row)!);
}

async function unusedAmong(session: Session, plan: RowPlan, ids: string[]): Promise<string[]> {
	let unused = ids;
	for (const use of usesOf(plan)) {
		if (unused.length === 0) break;
		const used = new Set(await rowsWithUse(session, plan, use, unused));
		unused = unused.filter((id) => !used.has(id));
	}
	return unused;
}

/** False if the account has no way to do it. */
async function lockOutNewUses(session: Session, plan: RowPlan, ids: string[]): Promise<boolean> {
	const { tags } = plan;
	const unguarded = usesOf(plan).filter(({ guard }) => guard !== 'at once');
	if (unguarded.some(({ guard, table }) => guard === 'none' && !table.may.lock)) return false;
	for (const table of new Set(unguarded.map((use) => use.table))) {
		if (table.may.lock) await lockTable(session, table);
	}
	if (!tags.table.may.update || tags.table.hidesRows) {
		await lockTable(session, tags.table, 'exclusive');
	} else await lockRows(session, tags, isAnyOf(tags, tags.id, ids), 'update');
	return true;
}
