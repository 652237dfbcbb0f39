import { groupBy } from '$lib/server/platform/group-by';
import type { Refusal } from '../../../connector';
import { RowFiller } from '../../inference/row-filler';
import type { Column, Table } from '../../schema/catalogue';
import { allOf, isAnyOf } from '../../schema/fragments';
import { columnsNamed } from '../../schema/names';
import { wholeTable, type Row } from '../../schema/plan';
import { type Transaction } from './push';
import { insertRows, keyOf, selectRows } from './rows';

const DEEPEST_CASCADE = 5;

/** A row as it was before a push deleted it, with the rows that went with it. */
export interface RowCopy {
	row: Row;
	dependants?: { table: string; columns: string[]; targets: string[]; copies: RowCopy[] }[];
}

export function referrersOf(
	{ plan }: Transaction,
	{ oid }: Table
): [Table, Table['foreignKeys'][number]][] {
	return plan.catalogue.tables.flatMap((table) =>
		table.foreignKeys
			.filter(({ target }) => target === oid)
			.map((key): [Table, typeof key] => [table, key])
	);
}

export function whyNotCopied(table: Table): Refusal | undefined {
	if (table.may.read && table.columns.every(({ mayRead }) => mayRead)) return undefined;
	return {
		reason: `This account may not read all of ${table.label}, so what it deletes there could not be put back.`
	};
}

/** For each of these rows, its copy, or why deleting it could not be taken back. */
export async function copyRows(
	tx: Transaction,
	table: Table,
	rows: Row[],
	depth = 0
): Promise<(RowCopy | Refusal)[]> {
	const unreadable = whyNotCopied(table);
	const copies = rows.map((row): RowCopy | Refusal => unreadable ?? { row });
	if (unreadable || rows.length === 0) return copies;
	for (const [child, { columns, targetColumns: targets, cascades }] of referrersOf(tx, table)) {
		const hidden = {
			reason: `Rows of ${child.label} may depend on it, and this account cannot see them all.`
		};
		if (whyNotCopied(child) || child.hidesRows) return rows.map(() => hidden);
		const [own, theirs] = [columnsNamed(table, targets), columnsNamed(child, columns)];
		const children = await rowsMatching(tx, child, theirs, rows, own);
		const inTheWay = {
			reason: `Rows of ${child.label} depend on it. Remove them in the application first.`
		};
		const mayCopy = cascades && child.may.insert && depth < DEEPEST_CASCADE;
		const found = mayCopy
			? await copyRows(tx, child, children, depth + 1)
			: children.map(() => inTheWay);
		const byParent = groupBy(children.keys(), (at) => keyOf(children[at]!, theirs));
		for (const [at, copy] of copies.entries()) {
			const some = byParent.get(keyOf(rows[at]!, own))?.map((place) => found[place]!);
			if (!some || 'reason' in copy) continue;
			(copy.dependants ??= []).push({
				table: child.label,
				columns,
				targets,
				copies: some as RowCopy[]
			});
			copies[at] = some.find((each) => 'reason' in each) ?? copy;
		}
	}
	return copies;
}

/**
 * Inserts the rows again, and gives them as stored. `defining` are the columns that make a row what it
 * is. Any other value gives way if another row has taken it meanwhile, or if what it refers to is gone.
 */
export async function restoreRows(
	tx: Transaction,
	filler: RowFiller,
	copies: RowCopy[],
	defining: Column[],
	returning: Column[] = []
): Promise<Row[]> {
	if (copies.length === 0) return [];
	const { table } = filler.part;
	const rows = await withoutConflicts(tx, filler, copies, defining);
	const dependants = copies.flatMap((copy, at) =>
		(copy.dependants ?? []).map((each) => ({ ...each, at }))
	);
	const referred = columnsNamed(table, [...new Set(dependants.flatMap(({ targets }) => targets))]);
	const stored = await insertRows(tx.session, filler, rows, [...returning, ...referred]);
	for (const [label, groups] of groupBy(dependants, (each) => each.table)) {
		const child = tx.plan.catalogue.tables.find((each) => each.label === label);
		if (!child) continue;
		const children = groups.flatMap(({ columns, targets, copies, at }) => {
			const parent = Object.fromEntries(
				columns.map((name, place) => [name, stored[at]![targets[place]!] ?? null])
			);
			return copies.map((copy) => ({ ...copy, row: { ...copy.row, ...parent } }));
		});
		await restoreRows(
			tx,
			new RowFiller(tx.inference, wholeTable(child)),
			children,
			columnsNamed(child, groups[0]!.columns)
		);
	}
	return stored;
}

export async function withoutConflicts(
	tx: Transaction,
	{ part }: RowFiller,
	copies: RowCopy[],
	defining: Column[]
): Promise<Row[]> {
	const { table, fixed } = part;
	const rows = copies.map(({ row }) => ({ ...row }));
	const isLoose = (column: Column): boolean => !defining.includes(column) && !fixed.has(column);
	const having = (columns: Column[]): Row[] =>
		rows.filter((row) => columns.every(({ name }) => row[name] != null));
	const keysIn = async (other: Table, theirs: Column[], own: Column[]): Promise<Set<string>> => {
		const found = await rowsMatching(tx, other, theirs, having(own), own, theirs);
		return new Set(found.map((row) => keyOf(row, theirs)));
	};
	for (const key of table.keys.map((names) => columnsNamed(table, names))) {
		if (!key.some(isLoose) || defining.every((column) => key.includes(column))) continue;
		const taken = await keysIn(table, key, key);
		for (const row of having(key)) {
			if (taken.has(keyOf(row, key))) for (const { name } of key.filter(isLoose)) delete row[name];
			else taken.add(keyOf(row, key));
		}
	}
	for (const { columns, target, targetColumns } of table.foreignKeys) {
		const own = columnsNamed(table, columns);
		const other = tx.plan.catalogue.tables.find(({ oid }) => oid === target);
		if (!other || whyNotCopied(other) || other.hidesRows || !own.every(isLoose)) continue;
		const present = await keysIn(other, columnsNamed(other, targetColumns), own);
		// A row may refer to one that comes back with it.
		if (other === table)
			for (const row of rows) present.add(keyOf(row, columnsNamed(table, targetColumns)));
		for (const row of having(own).filter((each) => !present.has(keyOf(each, own)))) {
			for (const { name, isNullable } of own) {
				if (isNullable) row[name] = null;
				else delete row[name];
			}
		}
	}
	return rows;
}

/** The rows of a table whose columns hold what one of these rows has in its own. */
async function rowsMatching(
	{ session }: Transaction,
	table: Table,
	theirs: Column[],
	rows: Row[],
	own: Column[],
	wanted?: Column[]
): Promise<Row[]> {
	if (rows.length === 0) return [];
	const part = wholeTable(table);
	const conditions = theirs.map((column, at) =>
		isAnyOf(part, column, new Set(rows.flatMap((row) => row[own[at]!.name] ?? [])))
	);
	const keys = new Set(rows.map((row) => keyOf(row, own)));
	const found = await selectRows(session, part, allOf(conditions), wanted);
	return found.filter((row) => keys.has(keyOf(row, theirs)));
}
