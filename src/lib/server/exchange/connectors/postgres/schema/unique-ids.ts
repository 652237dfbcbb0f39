import { sql } from 'kysely';
import { mismatch } from '../connection/failures';
import type { Session } from '../connection/session';
import type { Column } from './catalogue';
import { field, foreignKeyTo, from, inScope } from './fragments';
import type { Items, Part, Plan, Tags } from './plan';

/** A column that finds items or tags by their ids. Beside a column of tags, it is the id itself. */
interface IdReference {
	part: Part;
	column: Column;
	target: Items | Tags;
}

/** The reference to the items comes first. */
export function referencesIn(plan: Plan): IdReference[] {
	const { items } = plan;
	if (!('links' in plan)) return [{ part: items, column: items.id, target: items }];
	const { links, tags } = plan;
	const toItems = { part: links, column: links.item, target: items };
	return tags ? [toItems, { part: links, column: links.tag, target: tags }] : [toItems];
}

/** Refuses ids that could lead to two rows, since a push would then change both. */
export async function requireUniqueIds(session: Session, reference: IdReference): Promise<void> {
	const { target } = reference;
	const { table, id } = target;
	const open = openKeyColumns(reference).map(({ name }) => name);
	if (open.length > 0) {
		throw mismatch(
			`The column ${table.label}.${id.name} is only part of a key, with ${open.join(' and ')}, so several rows can have the same id. Give ${open.join(' and ')} a fixed value in each table, or choose a unique column as the id.`
		);
	}
	if (hasUniqueKey(reference) && !table.isInherited) return;
	const scope = inScope({ ...target, fixed: sharedValues(reference) });
	const repeats = await session.select(
		table,
		sql`select from ${from(target)} where ${scope} and ${field(target, id)} is not null
			group by ${field(target, id)} having count(*) > 1 limit 1`
	);
	if (repeats.length === 0) return;
	const repeated = `Several rows of ${table.label} have the same ${id.name}`;
	throw mismatch(
		table.isInherited
			? `${repeated}, counting the tables that inherit from it. Give those rows different ids, or choose a unique column as the id.`
			: `${repeated}. Choose a unique column as the id.`
	);
}

/** The columns that the id is unique only with, and that the mapping has not fixed. */
export function openKeyColumns(reference: IdReference): Column[] {
	const { part, target } = reference;
	const { table, id } = target;
	const key = table.keys.find((names) => names.includes(id.name));
	if (!key || hasUniqueKey(reference)) return [];
	const shared = sharedValues(reference);
	const open = table.columns.filter(
		(column) => key.includes(column.name) && column !== id && !shared.has(column)
	);
	if (!table.isPartitioned) return open;
	// Each key of a partitioned table has to include the partition's column, even beside a unique id.
	// Only links that hold that column too show that it is needed.
	const foreignKey = foreignKeyTo(reference.part.table, reference.column, table);
	return open.filter(
		(column) =>
			foreignKey?.targetColumns.includes(column.name) ||
			(column.kind !== 'time' && part !== target && copyOf(column, reference))
	);
}

/** The referring table's column that holds the same value as this one of the target's. */
export function copyOf({ name }: Column, reference: IdReference): Column | undefined {
	const { table } = reference.part;
	const key = foreignKeyTo(table, reference.column, reference.target.table);
	const copy = key?.columns[key.targetColumns.indexOf(name)] ?? name;
	return table.columns.find((column) => column.name === copy);
}

function hasUniqueKey(reference: IdReference): boolean {
	const { target } = reference;
	const known = [target.id, ...sharedValues(reference).keys()].map(({ name }) => name);
	return target.table.keys.some((key) => key.every((name) => known.includes(name)));
}

/** An id may repeat in another tenant only if what refers to it also names the tenant. */
function sharedValues(reference: IdReference): Map<Column, string> {
	return new Map(
		[...reference.target.fixed].filter(([column, value]) => {
			const copy = copyOf(column, reference);
			return copy && reference.part.fixed.get(copy) === value;
		})
	);
}
