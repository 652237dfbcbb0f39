import { sql } from 'kysely';
import { mismatch, wrongMapping } from '../connection/failures';
import type { Session } from '../connection/session';
import type { Column } from './catalogue';
import { field, from } from './fragments';
import { typeColumn } from './names';
import type { ColumnPlan, Items, LinkPlan, Links, Part, Tags } from './plan';
import { requireNotTitle, requireTagNames } from './tag-names';

// A mapping that passes these can be wrong, but a push through it cannot change the wrong rows.

export async function checkColumn(session: Session, plan: ColumnPlan): Promise<void> {
	const { items, column, separator } = plan;
	const name = `${items.table.label}.${column.name}`;
	if (!['text', 'list', 'json'].includes(column.kind)) {
		throw mismatch(`The column ${name} cannot hold tags. Choose text, an array of text, or JSON.`);
	}
	requireDistinct(items, [items.id, column]);
	requireNotTitle(plan);
	if (column.kind === 'text' && !separator && !(await holdsJson(session, plan))) {
		throw mismatch(`The column ${name} holds text. Give the separator between its tags.`);
	}
}

export async function checkLinks(session: Session, plan: LinkPlan): Promise<void> {
	const { items, links, tags, mapping } = plan;
	if (links.table === items.table || links.table === tags?.table) {
		throw wrongMapping('The links need a table of their own.');
	}
	requireDistinct(links, [links.item, links.tag]);
	const type = typeColumn(links.table, links.item);
	if (type && !links.fixed.has(type)) {
		throw mismatch(
			`The table ${links.table.label} links several types of item. Give ${type.name} a fixed value.`
		);
	}
	requireTarget(links, links.item, items);
	if (mapping.tags.layout === 'names') await requireTagNames(session, items, links, links.tag);
	if (tags) {
		requireDistinct(tags, [tags.name]);
		requireTarget(links, links.tag, tags);
		await requireTagNames(session, items, tags, tags.name);
	}
}

function requireDistinct({ table, fixed }: Part, columns: Column[]): void {
	const twice = [...columns, ...fixed.keys()].find((each, at, all) => all.indexOf(each) < at);
	if (!twice) return;
	throw wrongMapping(`The column ${table.label}.${twice.name} is used twice.`);
}

function requireTarget({ table }: Links, column: Column, target: Items | Tags): void {
	const keys = table.foreignKeys.filter(({ columns }) => columns.includes(column.name));
	// Where the target shares its id with a third table, the link may refer to that one.
	const tables = target.table.foreignKeys.filter(({ columns }) => columns.includes(target.id.name));
	const fits = keys.some((key) =>
		key.target === target.table.oid
			? key.targetColumns[key.columns.indexOf(column.name)] === target.id.name
			: tables.some((each) => each.target === key.target)
	);
	if (keys.length === 0 || fits) return;
	throw wrongMapping(
		`The column ${table.label}.${column.name} does not refer to ${target.table.label}.${target.id.name}.`
	);
}

async function holdsJson(session: Session, { items, column }: ColumnPlan): Promise<boolean> {
	const found = await session.select(
		items.table,
		sql`select from ${from(items)} where ${field(items, column)}::text ~ '^ *[[] *("|])' limit 1`
	);
	return found.length > 0;
}
