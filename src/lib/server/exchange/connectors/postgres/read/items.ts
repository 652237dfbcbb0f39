import { sql } from 'kysely';
import { firstPicture } from '../../../formats/cells/first-picture';
import { LONGEST_MARKUP, plainText } from '../../../formats/cells/plain-text';
import type { RemoteItem } from '../../connector';
import type { Session, Sql } from '../connection/session';
import type { Column } from '../schema/catalogue';
import { formatOf, isArray } from '../schema/cells';
import { field, from, inScope, isAnyOf, isOurLink, isOurs, isSame } from '../schema/fragments';
import { orderColumns } from '../schema/names';
import type { Items, LinkPlan, Plan } from '../schema/plan';

/** A few batches are in memory at once, and a description can outweigh a hundred plain rows. */
const FETCH_SIZE = { plain: 5_000, described: 500 };

interface ItemRow extends Omit<RemoteItem, 'tags'> {
	/** A cell, or the item's links as a JSON array. */
	cell: string | null;
}

export function isOurItem(items: Items): Sql {
	return sql`${isOurs(items)} and ${field(items, items.id)} is not null`;
}

/** Selects a cell in the form that `CellFormat` takes. */
export function selectCell({ items, column }: { items: Items; column: Column }): Sql {
	const cell = field(items, column);
	return isArray(column) ? sql`to_json(${cell}::text[])::text` : sql`${cell}::text`;
}

export async function* streamItems(
	session: Session,
	plan: Plan,
	cursorName: string
): AsyncIterable<RemoteItem[]> {
	const { items } = plan;
	const cursor = sql.id(cursorName);
	// Every row is wanted, and a table that was never analysed could be joined row by row.
	await session.control('set local enable_nestloop = off');
	const declaration = sql`declare ${cursor} no scroll cursor for
		${selectAll(plan)} where ${isOurItem(items)} order by ${field(items, items.id)}`;
	await session.query('DECLARE', items.table, declaration);
	await session.control('set local enable_nestloop to default');
	const size = FETCH_SIZE[items.description ? 'described' : 'plain'];
	const fetch = sql`fetch ${sql.lit(size)} from ${cursor}`;
	let rows: ItemRow[];
	do {
		rows = await session.query<ItemRow>('FETCH', items.table, fetch);
		if (rows.length > 0) yield toItems(plan, rows);
	} while (rows.length === size);
	await session.query('CLOSE', items.table, sql`close ${cursor}`);
}

/** A push reads these, and has no use for descriptions and pictures. */
export async function readItems(
	session: Session,
	plan: Plan,
	refs: string[],
	{ withContent = false } = {}
): Promise<RemoteItem[]> {
	const { items } = plan;
	const rows = await session.select<ItemRow>(
		items.table,
		sql`${selectItems(items, 'links' in plan ? sql`null` : selectCell(plan), withContent)}
			where ${isOurs(items)} and ${isAnyOf(items, items.id, refs)}
			order by ${field(items, items.id)}`
	);
	if (!('links' in plan)) return toItems(plan, rows);
	const { links } = plan;
	const lists = await session.select<{ ref: string; cell: string }>(
		links.table,
		sql`select ${field(links, links.item)}::text as ref, ${listOfLinks(plan)} as cell
			from ${from(links)} where ${isOurLink(plan)} and ${isAnyOf(links, links.item, refs)}
			group by ${field(links, links.item)}`
	);
	const cells = new Map(lists.map(({ ref, cell }) => [ref, cell]));
	for (const row of rows) row.cell = cells.get(row.ref) ?? null;
	return toItems(plan, rows);
}

/** One value of each item, by ref. It includes items that are marked as deleted. */
export async function readItemValues<Value>(
	session: Session,
	items: Items,
	value: Sql,
	refs: string[]
): Promise<Map<string, Value>> {
	const rows = await session.select<{ ref: string; value: Value }>(
		items.table,
		sql`select ${field(items, items.id)}::text as ref, ${value} as value
			from ${from(items)} where ${inScope(items)} and ${isAnyOf(items, items.id, refs)}`
	);
	return new Map(rows.map((row) => [row.ref, row.value]));
}

function selectItems(items: Items, cell: Sql, withContent = true): Sql {
	const text = (column?: Column): Sql => (column ? sql`${field(items, column)}::text` : sql`null`);
	const content = Object.entries({ description: items.description, image_url: items.image })
		.filter(([, column]) => column && withContent)
		.map(
			([name, column]) => sql`left(${text(column)}, ${sql.lit(LONGEST_MARKUP)}) as ${sql.id(name)},`
		);
	return sql`select ${text(items.id)} as ref, ${text(items.title)} as title, ${sql.join(content, sql` `)}
		${text(items.url)} as url, ${cell} as cell from ${from(items)}`;
}

function selectAll(plan: Plan): Sql {
	const { items } = plan;
	if (!('links' in plan)) return selectItems(items, selectCell(plan));
	const { links } = plan;
	const item = field(links, links.item);
	const lists = { table: links.table, alias: 'lists' };
	return sql`${selectItems(items, sql`lists.cell`)}
		left join (select ${item} as item, ${listOfLinks(plan)} as cell
			from ${from(links)} where ${isOurLink(plan)} group by ${item}) as lists
		on ${isSame(lists, { ...links.item, name: 'item' }, items, items.id)}`;
}

export function linkOrder({ links }: LinkPlan): Sql {
	const order = [...orderColumns(links.table), links.tag].filter(({ mayRead }) => mayRead);
	return sql.join(order.map((column) => field(links, column)));
}

function listOfLinks(plan: LinkPlan): Sql {
	const { links } = plan;
	const tags = sql`array_agg(${field(links, links.tag)}::text order by ${linkOrder(plan)})`;
	return sql`to_json(${tags})::text`;
}

function toItems(plan: Plan, rows: ItemRow[]): RemoteItem[] {
	const tagsIn = 'links' in plan ? tagsInLinks : formatOf(plan).tagsIn;
	return rows.map(({ ref, title, url, description, image_url, cell }) => ({
		ref,
		title,
		url,
		description: description && plainText(description),
		image_url: image_url && firstPicture(image_url),
		tags: [...new Set(tagsIn(cell))]
	}));
}

function tagsInLinks(cell: string | null): string[] {
	return cell ? (JSON.parse(cell) as string[]).filter((tag) => tag.trim()) : [];
}
