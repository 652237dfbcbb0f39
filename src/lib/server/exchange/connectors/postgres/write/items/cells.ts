import { sql } from 'kysely';
import type { TagEdit } from '../../../../tag-edit';
import type { Refusal } from '../../../connector';
import { readItemValues, selectCell } from '../../read/items';
import { formatOf, isArray, type CellFormat, type ListColumn } from '../../schema/cells';
import { from, inScope } from '../../schema/fragments';
import { keepingCounts, whyNotCounted } from '../push/keep-counts';
import type { Change, Edits, Push } from '../push/push';
import { UndoRecords } from '../push/records';
import { mayNot } from '../push/refusals';
import { updateRows } from '../push/rows';

const SAMPLE_SIZE = 10_000;
/** How many later versions of a cell are kept beside its first. */
const VERSIONS_KEPT = 15;

type Cell = string | null;

/** Edits a column that is the source's only record of its tags. */
export async function prepareColumn(push: Push, list: ListColumn, edits: Edits): Promise<Change> {
	const change = await prepareCells(
		push,
		list,
		[...edits.keys()],
		(ref) => whyNotCounted(push, 'update') ?? edits.get(ref)!
	);
	const gainOf = ({ add, remove }: TagEdit): number => add.length - remove.length;
	return {
		...change,
		apply(refs) {
			const item = new Map(refs.map((ref) => [ref, gainOf(edits.get(ref)!)]));
			return keepingCounts(push, { item, tag: new Map() }, () => change.apply(refs));
		}
	};
}

/**
 * Edits a column of the items that holds a list of tags. `editOf` is given the tags in an item's cell.
 * A cell that comes back to tags that it had before is written as it was then, byte for byte.
 */
export async function prepareCells(
	push: Push,
	list: ListColumn,
	refs: string[],
	editOf: (ref: string, tags: string[]) => TagEdit | Refusal
): Promise<Change> {
	const { session, plan } = push;
	const { items } = plan;
	const { column } = list;
	const format = formatOf(list);
	const records = new UndoRecords<Cell[]>(push, `cells ${column.name}`);
	const reading = readItemValues<Cell>(session, items, selectCell({ items, column }), refs);
	const [found, earlier] = await Promise.all([reading, records.get(refs)]);
	const refusals = new Map<string, Refusal>();
	const cells = new Map<string, Cell>();
	const versions = new Map<string, Cell[]>();
	let emptied: Cell | undefined;
	for (const [ref, cell] of found) {
		const edit = editOf(ref, format.tagsIn(cell));
		const edited = 'reason' in edit ? edit : editCell(list, format, cell, edit);
		if (typeof edited !== 'string') {
			refusals.set(ref, edited);
			continue;
		}
		if (edited === cell) continue;
		if (!column.mayUpdate) refusals.set(ref, mayNot(`update ${column.name} in`, items.table));
		// If the application has changed the cell since, the earlier versions are out of date.
		const known = earlier.get(ref)?.includes(cell) ? earlier.get(ref)! : [cell];
		const former = known.length > 1 ? versionWith(format, known, edited) : undefined;
		if (former !== undefined) {
			cells.set(ref, former);
			continue;
		}
		if (edited === format.empty && emptied === undefined)
			emptied = await emptyCell(push, list, format);
		cells.set(ref, edited === format.empty ? emptied! : edited);
		versions.set(ref, [known[0]!, ...known.slice(1).slice(-VERSIONS_KEPT), cells.get(ref)!]);
	}
	return {
		refusals,
		remember: () => records.set(versions),
		async apply(some) {
			const updates = some
				.filter((ref) => cells.has(ref))
				.map((ref) => ({
					row: { [items.id.name]: ref },
					set: { [column.name]: toText(list, cells.get(ref)!) }
				}));
			await updateRows(session, items, [items.id], updates);
		}
	};
}

function editCell(
	{ column }: ListColumn,
	format: CellFormat,
	cell: Cell,
	edit: TagEdit
): string | Refusal {
	const edited = format.edit(cell, edit);
	if (edited === undefined)
		return { reason: `The item’s ${column.name} holds something other than a list.` };
	if (column.kind !== 'text' || column.length === null || [...edited].length <= column.length)
		return edited;
	return {
		reason: `The item’s tags would be too long for the ${column.length} characters that the column “${column.name}” holds.`
	};
}

function versionWith(format: CellFormat, versions: Cell[], edited: string): Cell | undefined {
	const tagsOf = (cell: Cell): string => JSON.stringify([...new Set(format.tagsIn(cell))].sort());
	const wanted = tagsOf(edited);
	return versions.find((version) => tagsOf(version) === wanted);
}

function toText({ column }: ListColumn, cell: Cell): Cell {
	if (cell === null || !isArray(column)) return cell;
	const members = (JSON.parse(cell) as (string | null)[]).map((member) =>
		member === null ? 'NULL' : `"${member.replace(/["\\]/g, '\\$&')}"`
	);
	return `{${members.join(',')}}`;
}

/** An item that loses its last tag is written as the application writes its untagged ones. */
async function emptyCell(
	{ session, plan: { items } }: Push,
	{ column }: ListColumn,
	{ empty }: CellFormat
): Promise<Cell> {
	if (!column.isNullable || column.hasDefault) return empty;
	const [found] = await session.select<{ prefersNull: boolean }>(
		items.table,
		sql`select count(*) filter (where cell is null) > count(*) filter (where cell = ${empty}) as "prefersNull"
			from (select ${selectCell({ items, column })} as cell from ${from(items)}
				where ${inScope(items)} limit ${SAMPLE_SIZE}) as sample`
	);
	return found!.prefersNull ? null : empty;
}
