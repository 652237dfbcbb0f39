import { sql } from 'kysely';
import { mismatch } from '../connection/failures';
import type { Session } from '../connection/session';
import type { Column } from './catalogue';
import { field, from, inScope } from './fragments';
import { typeColumn } from './names';
import type { ColumnPlan, Items, LinkPlan, Links, Part, Tags } from './plan';

// A mapping that passes these can be wrong, but a push through it cannot change the wrong rows.

export async function checkColumn(session: Session, plan: ColumnPlan): Promise<ColumnPlan> {
	const { items, column, separator } = plan;
	const name = `${items.table.label}.${column.name}`;
	if (!['text', 'list', 'json'].includes(column.kind)) {
		throw mismatch(`The column ${name} cannot hold tags. Choose text, an array of text, or JSON.`);
	}
	requireDistinct(items, [items.id, column]);
	if (column.kind === 'text' && !separator && !(await holdsJson(session, plan))) {
		throw mismatch(`The column ${name} holds text. Give the separator between its tags.`);
	}
	await requireUnique(session, items, items);
	return plan;
}

export async function checkLinks(session: Session, plan: LinkPlan): Promise<LinkPlan> {
	const { items, links, tags, mapping } = plan;
	if (links.table === items.table || links.table === tags?.table) {
		throw mismatch('The links need a table of their own. Check the source’s tables and columns.');
	}
	requireDistinct(links, [links.item, links.tag]);
	const type = typeColumn(links.table, links.item);
	if (type && !links.fixed.has(type)) {
		throw mismatch(
			`The table ${links.table.label} links several types of item. Give ${type.name} a fixed value.`
		);
	}
	if (mapping.tags.layout === 'names') requireText(links, links.tag);
	requireTarget(links, links.item, items);
	await requireUnique(session, items, links);
	if (!tags) return plan;
	requireText(tags, tags.name);
	requireDistinct(tags, [tags.name]);
	requireTarget(links, links.tag, tags);
	await requireUnique(session, tags, links);
	return plan;
}

function requireDistinct({ table, fixed }: Part, columns: Column[]): void {
	const twice = [...columns, ...fixed.keys()].find((each, at, all) => all.indexOf(each) < at);
	if (!twice) return;
	throw mismatch(
		`The column ${table.label}.${twice.name} is used twice. Check the source’s tables and columns.`
	);
}

function requireText({ table }: Part, column: Column): void {
	if (column.kind === 'text') return;
	throw mismatch(
		`The column ${table.label}.${column.name} is not text. Choose the column that holds the tags’ names.`
	);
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
	throw mismatch(
		`The column ${table.label}.${column.name} does not refer to ${target.table.label}.${target.id.name}. Check the source’s tables and columns.`
	);
}

/** An id may repeat in another tenant only if what refers to it also names the tenant. */
async function requireUnique(session: Session, part: Items | Tags, referrer: Part): Promise<void> {
	const named = new Set([...referrer.fixed.keys()].map(({ name }) => name));
	const fixed = new Map([...part.fixed].filter(([{ name }]) => named.has(name)));
	const known = [part.id, ...fixed.keys()].map(({ name }) => name);
	if (part.table.keys.some((key) => key.every((name) => known.includes(name)))) return;
	const id = field(part, part.id);
	const repeats = await session.query(
		'SELECT',
		part.table,
		sql`select from ${from(part)} where ${inScope({ ...part, fixed })} and ${id} is not null
			group by ${id} having count(*) > 1 limit 1`
	);
	if (repeats.length === 0) return;
	throw mismatch(
		`Several rows of ${part.table.label} have the same ${part.id.name}. Choose a unique column as the id.`
	);
}

async function holdsJson(session: Session, { items, column }: ColumnPlan): Promise<boolean> {
	const found = await session.query(
		'SELECT',
		items.table,
		sql`select from ${from(items)} where ${field(items, column)}::text ~ '^ *[[] *("|])' limit 1`
	);
	return found.length > 0;
}
