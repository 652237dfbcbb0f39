import type { Refusal } from '../../../connector';
import { cannotAdd, type Companion } from '../../inference/companions';
import type { Fill } from '../../inference/fills';
import { parentColumn } from '../../inference/tag-columns';
import type { Column, Table } from '../../schema/catalogue';
import { isAnyOf } from '../../schema/fragments';
import { columnsNamed } from '../../schema/names';
import { wholeTable, type Row, type RowPlan, type Tags } from '../../schema/plan';
import { restoreRows } from '../push/copies';
import type { Push } from '../push/push';
import { deleteWhere, insertRows, selectRows } from '../push/rows';
import type { TagRecord } from '../push/tag-records';

/** A closure table's rows for a tag's ancestors can be made only if it is clear which way they point. */
export function whyNoCompanionRows(
	tags: Tags,
	companions: Companion[],
	row: Row,
	fills: Map<Column, Fill>
): Refusal | undefined {
	const parent = parentColumn(tags);
	const fill = parent && fills.get(parent);
	const hasParent = parent && (row[parent.name] ?? (fill?.from === 'value' && fill.value));
	const unclear = companions.find(
		({ filler, references, descendant }) => filler && references.length > 1 && !descendant
	);
	return hasParent && unclear ? cannotAdd(unclear.table) : undefined;
}

export async function addCompanionRows(
	push: Push<RowPlan>,
	companions: Companion[],
	made: { row: Row; record?: TagRecord }[]
): Promise<void> {
	const { tags } = push.plan;
	for (const companion of companions) {
		const { table, references, filler } = companion;
		if (!filler) continue;
		// One at a time, because a tag's parent may be among those before it.
		for (const { row, record } of made) {
			// A row of the application's was deleted only because no other table had a row for it.
			if (record && !record.companions) continue;
			const own = Object.fromEntries(references.map(({ name }) => [name, row[tags.id.name]!]));
			const kept = record?.companions?.find((each) => each.table === table.label);
			const copies = kept?.copies?.map((copy) => ({ row: { ...copy, ...own } }));
			if (copies && references.length === 1) await restoreRows(push, filler, copies, references);
			else
				await insertRows(push.session, filler, [
					own,
					...(await ancestorRows(push, companion, row))
				]);
		}
	}
}

/** The columns that all hold a tag's id in the rows that are its own, and go with it. */
export function ownColumns(table: Table, { companions = [] }: TagRecord = {}): Column[] {
	return columnsNamed(table, companions.find((each) => each.table === table.label)?.own ?? []);
}

/** Gives the record with copies of the rows. */
export async function deleteCompanionRows(
	{ session, plan }: Push<RowPlan>,
	id: string,
	record: TagRecord
): Promise<TagRecord> {
	if (!record.companions) return record;
	const companions = [];
	for (const companion of record.companions) {
		const table = plan.catalogue.tables.find(({ label }) => label === companion.table);
		const [column] = table ? ownColumns(table, record) : [];
		if (!table || !column) continue;
		const part = wholeTable(table);
		const isOwn = isAnyOf(part, column, [id]);
		companions.push({ ...companion, copies: await selectRows(session, part, isOwn) });
		if (table.may.delete) await deleteWhere(session, part, isOwn);
	}
	return { ...record, companions };
}

async function ancestorRows(
	{ session, plan: { tags } }: Push<RowPlan>,
	{ table, references, descendant, depth }: Companion,
	row: Row
): Promise<Row[]> {
	const parent = row[parentColumn(tags)?.name ?? ''];
	if (!descendant || !parent) return [];
	const part = wholeTable(table);
	const ofParent = await selectRows(session, part, isAnyOf(part, descendant, [parent]), [
		...references,
		depth ?? descendant
	]);
	return ofParent.map((each) => ({
		...each,
		[descendant.name]: row[tags.id.name]!,
		...(depth && { [depth.name]: `${Number(each[depth.name]) + 1}` })
	}));
}
