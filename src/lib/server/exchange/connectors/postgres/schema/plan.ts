import type { SourceMapping } from '$lib/contract/source-mapping';
import type { Catalogue, Column, Table } from './catalogue';

/** The rows of a table that belong to a source. */
export interface Part {
	table: Table;
	/** What the statements call the table. */
	alias: string;
	/** What all these rows hold, such as a type or a tenant. */
	fixed: Map<Column, string>;
}

export interface Items extends Part {
	id: Column;
	title?: Column;
	url?: Column;
}

export interface Links extends Part {
	item: Column;
	tag: Column;
}

export interface Tags extends Part {
	id: Column;
	name: Column;
}

interface Common {
	/** As it is used. */
	mapping: SourceMapping;
	catalogue: Catalogue;
	items: Items;
}

export interface LinkPlan extends Common {
	links: Links;
	tags?: Tags;
}

export interface RowPlan extends LinkPlan {
	tags: Tags;
}

export interface ColumnPlan extends Common {
	column: Column;
	/** Text without one holds JSON. */
	separator?: string;
}

/** A mapping, checked against the catalogue. */
export type Plan = LinkPlan | ColumnPlan;

/** The items' table first. */
export function placesIn({ items, tags }: SourceMapping): { schema: string; table: string }[] {
	return [
		items,
		...('links' in tags ? [tags.links] : []),
		...('table' in tags ? [tags.table] : [])
	];
}

export function hasTagRows(plan: Plan): plan is RowPlan {
	return 'links' in plan && plan.tags !== undefined;
}
