import type { Column, Table } from '../schema/catalogue';
import { columnLike, isReference, looksLikeCount, snakeCase } from '../schema/names';
import type { Part, Row, Tags } from '../schema/plan';
import { slugColumn } from './tag-columns';
import type { Inference } from './verdicts';

// The columns in which each row has a value of its own, which no other row's can stand in for.

export const TIME_STAMP =
	/^((date|time)_)?(creat(ed?|ion)|updated?|inserted|added|modified|changed|tagged|assigned|attached|published|last_(modified|updated))(_(at|on|date|time|unix))?$|^timestamp$/;
export const VERSION = /^(occ_lock|lock_version)$/;
export const OWN_ID = /^(id|uuid|guid|uid|public_id)$/;
/** In a tree of nested sets, a new row would move many others. */
export const NESTED_SET = /^(lft|rgt|rght|nleft|nright)$/;

/** The platform's tables say who wrote each row, by the id that Tagwright's users have too. */
export function isAuditUserColumn(table: Table, column: Column): boolean {
	const isAudited = table.hasPlatformTenant || columnLike(table, /^occ_lock$/) !== undefined;
	return (
		isAudited &&
		/^(created|updated)_by$/.test(snakeCase(column.name)) &&
		['text', 'uuid'].includes(column.kind)
	);
}

/** A second id, such as `document_id`, that every row has and no two share. */
export async function holdsOwnIds(
	{ profiler }: Inference,
	part: Part,
	column: Column
): Promise<boolean> {
	const isNamed = /._(id|uu?id)$/.test(snakeCase(column.name)) && !isReference(part.table, column);
	if (!isNamed || !column.mayRead || !['text', 'uuid'].includes(column.kind)) return false;
	const seen = (await profiler.sampleRows(part, [column])).map((row) => row[column.name]);
	return seen.length > 1 && !seen.includes(null) && new Set(seen).size === seen.length;
}

/** What a copy of a row takes from it: all but what is the row's own, or tells of its past. */
export async function copyOfTag(
	inference: Inference,
	tags: Tags,
	row: Row,
	counters: Column[]
): Promise<Row> {
	const { table, marks = [] } = tags;
	const { uniques } = await inference.profiler.constraints(table);
	const isOwn = (column: Column): boolean =>
		column.isComputed ||
		column.kind === 'time' ||
		looksLikeCount(column) ||
		[TIME_STAMP, VERSION, OWN_ID, NESTED_SET].some((name) => name.test(snakeCase(column.name))) ||
		isAuditUserColumn(table, column) ||
		[tags.id, slugColumn(tags), ...counters, ...marks.map((mark) => mark.column)].includes(
			column
		) ||
		// A column that is unique only together with the name stays so under the new name.
		uniques.some(
			({ columns }) => columns.includes(column.name) && !columns.includes(tags.name.name)
		);
	const copy: Row = {};
	for (const column of table.columns.filter((each) => each.name in row && !isOwn(each)))
		if (!(await holdsOwnIds(inference, tags, column))) copy[column.name] = row[column.name]!;
	return copy;
}
