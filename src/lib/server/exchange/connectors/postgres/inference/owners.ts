import type { Column, Table } from '../schema/catalogue';
import { columnNamed, snakeCase, wordsOf } from '../schema/names';
import type { ColumnPath, RowPlan } from '../schema/plan';
import { shareOf } from './samples';
import type { Inference } from './verdicts';

const PERSON = /^(owner|user|account|member|profile|author|creator|by)$/;
const PLACE =
	/^(tenant|org|organi[sz]ation|company|team|workspace|space|project|board|site|blog|shop|store|repo|repository|language|lang|locale)$/;
/** Who made a tag says nothing of who may use it. */
const MAKER = /^(creator|author|by)$/;

/** What the links show of one column of the tag table. */
export interface Ownership {
	/** For each item, the values of its tags that are not null. */
	linked: string[][];
	/** The column in which an item has the same value as its tags. */
	owner?: ColumnPath;
	/** Whether some item has the tag of another owner. */
	crossesOwners: boolean;
}

export async function findOwnership(
	{ profiler }: Inference,
	plan: RowPlan,
	column: Column
): Promise<Ownership> {
	const { tags } = plan;
	const paths = ownerPaths(plan, column);
	const items = await profiler.sampleLinks(plan, [{ of: tags, column }, ...paths]);
	const links = items.flat();
	const fitting = paths.flatMap((path, at) => {
		const compared = links.filter((link) => link[0] !== null && link[at + 1] !== null);
		const share = shareOf(compared, (link) => link[0] === link[at + 1]);
		const isNamesake = snakeCase(path.column.name) === snakeCase(column.name);
		const isSure = isNamesake || isOwnerOf(path, tags.table, column);
		const fits = isSure ? share >= 0.5 : share >= 0.9 && compared.length > 1;
		return fits ? [{ path, share, isNamesake }] : [];
	});
	const [best] = fitting.sort((a, b) => b.share - a.share || +b.isNamesake - +a.isNamesake);
	return {
		linked: items.map((each) => each.flatMap(([value]) => value ?? [])),
		owner: best?.path,
		crossesOwners: !!best && best.share < 1
	};
}

export function namesOwner({ name }: Column): boolean {
	return [PERSON, PLACE].some((words) => words.test(subjectOf(name)));
}

export function namesMaker({ name }: Column): boolean {
	return MAKER.test(subjectOf(name));
}

/** A column such as `site_id` or `locale`, which all of an item's links may repeat. */
export function namesPlace({ name }: Column): boolean {
	return PLACE.test(subjectOf(name));
}

/** `ownerId` is about an owner, and `language_code` about a language. */
function subjectOf(name: string): string {
	return wordsOf(name).findLast((word) => !/^(id|uuid|code|key|name)$/.test(word)) ?? '';
}

/** The columns of an item, and of the rows that it refers to, that could hold the same thing. */
function ownerPaths({ catalogue, items, tags }: RowPlan, scope: Column): ColumnPath[] {
	const subject = subjectOf(scope.name);
	const isAlike = (table: Table, column: Column): boolean => {
		const targets = [targetOf(table, column), targetOf(tags.table, scope)];
		if (!column.mayRead || column.kind !== scope.kind) return false;
		if (targets[0] && targets[1]) return targets[0] === targets[1];
		const other = subjectOf(column.name);
		return other === subject || (PERSON.test(other) && PERSON.test(subject));
	};
	const own = items.table.columns.filter((column) => isAlike(items.table, column));
	// Each item may have tags of its own, as a project has labels.
	if (targetOf(tags.table, scope) === items.table.oid) own.push(items.id);
	const further = items.table.foreignKeys.flatMap(({ columns, target, targetColumns }) => {
		const table = catalogue.tables.find(({ oid }) => oid === target);
		if (!table?.may.read || table === tags.table || columns.length > 1) return [];
		const via = {
			column: columnNamed(items.table, columns[0]!),
			table,
			id: columnNamed(table, targetColumns[0]!)
		};
		if (!via.column.mayRead || !via.id.mayRead || own.includes(via.column)) return [];
		return table.columns
			.filter((column) => isAlike(table, column))
			.map((column) => ({ of: items, column, via }));
	});
	return [...own.map((column) => ({ of: items, column })), ...further];
}

/** Both refer to one table, and the item's column is named for an owner. */
function isOwnerOf({ of, column, via }: ColumnPath, tagTable: Table, scope: Column): boolean {
	const target = targetOf(via?.table ?? of.table, column);
	return (
		!!target &&
		target === targetOf(tagTable, scope) &&
		/^(owner|user)$/.test(subjectOf(column.name))
	);
}

export function targetOf({ foreignKeys }: Table, { name }: Column): number | undefined {
	return foreignKeys.find(({ columns }) => columns.join() === name)?.target;
}
