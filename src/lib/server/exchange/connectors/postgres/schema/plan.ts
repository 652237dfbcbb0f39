import { createHash } from 'node:crypto';
import type { SourceMapping } from '$lib/contract/source-mapping';
import type { Catalogue, Column, Table } from './catalogue';

/** The rows of a table that belong to a source. */
export interface Part {
	table: Table;
	/** What the statements call the table. */
	alias: string;
	/** What all these rows hold, such as a type or a tenant. */
	fixed: Map<Column, string>;
	/** Set by inference. A row with any of these marks counts as soft-deleted. */
	marks?: DeletionMark[];
}

/** A column that marks rows as deleted, where the application does not really delete them. */
export interface DeletionMark {
	column: Column;
	/** In lower case: the values that mean `meaning`. Any other means the opposite, and null is live. */
	values: string[];
	meaning: 'live' | 'deleted';
	/** The values to write. Without `deleted`, the application has not been seen to use this mark. */
	live: string | null;
	deleted?: string;
}

/** A column of the tag table that says whose tag a row is. */
export interface ScopeColumn {
	column: Column;
	/** The column in which an item has the same value. */
	owner?: ColumnPath;
	/** The value for an item that has neither an owner nor tags, where there can be no other. */
	sole?: string | null;
	/** The value that the mapping confines this source to. Other owners' items can be given no tag. */
	only?: string;
	/** The earlier columns of the scope that no row fills beside this one: a tag is a project’s or a group’s. */
	excludes?: Column[];
}

/** A column as a link sees it: its own, its item's or its tag's, or one foreign key further. */
export interface ColumnPath {
	of: Part;
	column: Column;
	via?: { column: Column; table: Table; id: Column };
}

/** Values as text, by column name. */
export type Row = Record<string, string | null>;

export interface Items extends Part {
	id: Column;
	title?: Column;
	url?: Column;
	description?: Column;
	image?: Column;
}

export interface Links extends Part {
	item: Column;
	tag: Column;
}

export interface Tags extends Part {
	id: Column;
	name: Column;
	/** Set by inference. */
	scope?: ScopeColumn[];
}

interface Common {
	/** The mapping with the tenant that it is confined to. */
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
	/** A text column without a separator holds JSON. */
	separator?: string;
}

/** A mapping, checked against the catalogue. */
export type Plan = LinkPlan | ColumnPlan;

/** The mapping's tables, the items' first. */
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

/** The table that says which item has which tag. */
export function taggingTable(plan: Plan): Table {
	return ('links' in plan ? plan.links : plan.items).table;
}

/** Whether every row of the table counts. */
export function isUnfiltered({ fixed, marks = [] }: Part): boolean {
	return fixed.size + marks.length === 0;
}

/** The readable, stored columns that neither select the source's rows nor mark them as deleted. */
export function dataColumns({ table, fixed, marks = [] }: Part): Column[] {
	const used = [...fixed.keys(), ...marks.map(({ column }) => column)];
	return table.columns.filter((each) => each.mayRead && !each.isComputed && !used.includes(each));
}

/** Any other table, with all its rows. */
export function wholeTable(table: Table): Part {
	return { table, alias: 'other', fixed: new Map() };
}

/** Starts the names of what a source remembers, which would mislead once it has other tables. */
export function fingerprintOf(plan: Plan): string {
	const { items } = plan;
	const parts = 'links' in plan ? [items, plan.links, plan.tags ?? []].flat() : [items];
	const columns = 'links' in plan ? [plan.links.item, plan.links.tag] : [plan.column];
	const facts = [
		[items.id, ...columns].map(({ name }) => name),
		parts.map(({ table, fixed }) => [
			table.label,
			[...fixed].map(([{ name }, value]) => [name, value]).sort()
		])
	];
	return createHash('sha256').update(JSON.stringify(facts)).digest('base64url').slice(0, 8);
}
