import { append } from '$lib/server/platform/group-by';
import type { Column, Table } from './catalogue';
import { isArray } from './cells';
import { columnNamed, isReference, snakeCase, tenantColumn, typeColumn, wordsOf } from './names';
import type { RowPlan } from './plan';

/** A place in the database that refers to tag rows, or by its name seems to. */
export interface TagUse {
	table: Table;
	pairs: { column: Column; target: Column }[];
	/** The column holds the target itself, a list with the target in it, or text that may mention the name. */
	holds: 'one' | 'several' | 'words';
	/** In a reference to rows of any table, the column that says which, and the word for ours. */
	type?: { column: Column; word: string };
	/** Whether a foreign key makes a new use wait for a lock on the tag's row. */
	guard: 'at once' | 'at commit' | 'none';
}

/** In the tag table, a column that leads to another tag. */
const SELF_REFERENCE = /^(parent|canonical(?!_name)|merged|alias|synonym)/;
/** In a table that is named for tags, a column that is named for its part in a pair. */
const END = /^([ab]|(ancestor|descendant|parent|child)(_id)?)$/;

export function usesOf(plan: RowPlan): TagUse[] {
	const { catalogue, links, tags } = plan;
	// A schema with a tag table of its own means that one.
	const otherTagSchemas = catalogue.tables
		.filter((table) => table.name === tags.table.name && table !== tags.table)
		.map(({ schema }) => schema);
	return catalogue.tables.flatMap((table) => [
		...declaredUses(table, tags.table),
		...undeclaredLink(table, plan),
		...(table === links.table || !otherTagSchemas.includes(table.schema) ? table.columns : [])
			.filter(
				(column) => ![tags.id, tags.name, links.tag].includes(column) && !isReference(table, column)
			)
			.flatMap((column) => guessedUse(plan, table, column) ?? [])
	]);
}

/** A column that is there for tags' ids, one to a row. */
export function isDirect({ holds, type }: TagUse): boolean {
	return holds === 'one' && !type;
}

export function isLinks({ links }: RowPlan, { pairs }: TagUse): boolean {
	return pairs.some(({ column }) => column === links.tag);
}

/** By table, the columns of other tables that hold a tag's id. */
export function referringTables(plan: RowPlan): Map<Table, Column[]> {
	const found = new Map<Table, Column[]>();
	for (const { table, pairs } of usesOf(plan).filter(isDirect)) {
		const column = pairs.find(({ target }) => target === plan.tags.id)?.column;
		const isOwn = [plan.items, plan.links, plan.tags].some((part) => part.table === table);
		if (column && !isOwn) append(found, table, column);
	}
	return found;
}

function declaredUses(table: Table, tagTable: Table): TagUse[] {
	return table.foreignKeys
		.filter(({ target }) => target === tagTable.oid)
		.map(({ columns, targetColumns, isDeferred }) => ({
			table,
			pairs: columns.map((name, at) => ({
				column: columnNamed(table, name),
				target: columnNamed(tagTable, targetColumns[at]!)
			})),
			holds: 'one',
			guard: isDeferred ? 'at commit' : 'at once'
		}));
}

/** The source's own links, whatever their column is called. */
function undeclaredLink(table: Table, { links, tags }: RowPlan): TagUse[] {
	if (table !== links.table || isReference(table, links.tag)) return [];
	const pairs = [{ column: links.tag, target: tags.id }];
	const [column, target] = [tenantColumn(table), tenantColumn(tags.table)];
	const idsRepeat = !tags.table.keys.some((key) => key.join() === tags.id.name);
	if (column && target && idsRepeat) pairs.push({ column, target });
	return [{ table, pairs, holds: 'one', guard: 'none' }];
}

function guessedUse(plan: RowPlan, table: Table, column: Column): TagUse | undefined {
	const { items, links, tags } = plan;
	if (column.kind === 'time' || column.kind === 'boolean') return undefined;
	const [name, word] = [snakeCase(column.name), wordsOf(tags.table.name).at(-1) ?? 'tag'];
	const use = (target: Column, holds: TagUse['holds']): TagUse => ({
		table,
		pairs: [{ column, target }],
		holds,
		guard: 'none'
	});
	const isText = ['text', 'list', 'json'].includes(column.kind);
	const isSelfReference = table === tags.table && SELF_REFERENCE.test(name);
	if (isSelfReference && isText && tags.id.kind !== 'text' && !name.endsWith('id'))
		return use(tags.name, 'words');
	if (isSelfReference || namesId(plan, table, name, word)) {
		const holdsSeveral = column.kind === 'json' || isArray(column) || name.endsWith('ids');
		if (!holdsSeveral) return use(tags.id, 'one');
		// The items' own lists are copies of their links.
		return table === items.table ? undefined : use(tags.id, 'several');
	}
	const type = typeColumn(table, column);
	if (type) return { ...use(tags.id, 'one'), type: { column: type, word } };
	const isOwn = [items, links, tags].some((part) => part.table === table);
	const namesTags = new RegExp(`(^|_)(tag|${word})s?(_(names?|list))?$`).test(name);
	return isText && namesTags && !isOwn ? use(tags.name, 'words') : undefined;
}

function namesId({ links }: RowPlan, table: Table, name: string, word: string): boolean {
	if (END.test(name) && table !== links.table && wordsOf(table.name).includes(word)) return true;
	const isAsInLinks =
		name === snakeCase(links.tag.name) && name.length > 1 && table.schema === links.table.schema;
	return isAsInLinks || new RegExp(`(^|_)(tag|${word})s?_?(ids?|uuid|pk|fk|ref)$`).test(name);
}
