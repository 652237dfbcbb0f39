import pluralize from 'pluralize';
import type { Column, Kind, Table } from './catalogue';
import type { Plan } from './plan';

/** `blogPostId`, `BlogPostID` and `blog post id` are all `blog_post_id`. */
export function snakeCase(name: string): string {
	return name
		.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1_$2')
		.toLowerCase()
		.replace(/[^\p{L}\d]+/gu, '_')
		.replace(/^_|_$/g, '');
}

/** The words of a name, each in the singular. */
export function wordsOf(name: string): string[] {
	return snakeCase(name)
		.split('_')
		.map((word) => (word.length > 2 ? pluralize.singular(word) : word));
}

/** Finds a column by its name in snake case. */
export function columnLike(table: Table, name: RegExp, ...kinds: Kind[]): Column | undefined {
	return table.columns.find(
		(column) =>
			(kinds.length === 0 || kinds.includes(column.kind)) && name.test(snakeCase(column.name))
	);
}

export function tenantColumn(table: Table): Column | undefined {
	const exact = table.columns.find(({ name }) => name === 'tenant_id');
	return exact ?? columnLike(table, /^tenant_id$/);
}

export function positionColumn(table: Table): Column | undefined {
	const name = /^(tag_)?(position|pos|order|ordinal|ordering|sort|(sort|display)_(order|value))$/;
	return columnLike(table, name, 'integer');
}

/** What gives an item's links their order. */
export function orderColumns(links: Table): Column[] {
	return [positionColumn(links) ?? [], columnLike(links, /^id$/, 'integer') ?? []].flat();
}

/** In a polymorphic link table, the column that says which table this column's ids are from. */
export function typeColumn(links: Table, item: Column): Column | undefined {
	if (isReference(links, item)) return undefined;
	const stem = /^(.+)_(id|pk|uuid)$/.exec(snakeCase(item.name))?.[1];
	if (!stem) return undefined;
	const own = columnLike(links, new RegExp(`^${stem}_(type|kind|class|table|model|type_id)$`));
	return own ?? (stem === 'object' ? columnLike(links, /^content_type(_id)?$/) : undefined);
}

export function isReference(table: Table, column: Column): boolean {
	return table.foreignKeys.some(({ columns }) => columns.includes(column.name));
}

/** Whether the column holds another row's id, by a foreign key or by its name. */
export function looksLikeReference(table: Table, column: Column): boolean {
	return isReference(table, column) || /._(id|uu?id|by)$|^id_/.test(snakeCase(column.name));
}

/** A column such as `use_count`, `num_posts` or `frequency`. */
export function looksLikeCount({ kind, name }: Column): boolean {
	const word = /^(count|cnt|num|number|total|n|use|usage|used|frequency|freq)$/;
	return kind === 'integer' && wordsOf(name).some((each) => word.test(each));
}

export function columnNamed(table: Table, name: string): Column {
	return table.columns.find((column) => column.name === name)!;
}

/** Leaves out any column that the table no longer has. */
export function columnsNamed(table: Table, names: string[]): Column[] {
	return names.flatMap((name) => columnNamed(table, name) ?? []);
}

/** A column as a question or a refusal names it. */
export function labelOf({ label }: Table, { name }: Column): string {
	return `${label}.${name}`;
}

/** What a column's name may call the source's tags. */
export function tagNouns(plan: Plan): string[] {
	const { name } = 'links' in plan ? (plan.tags ?? plan.links).table : plan.column;
	return ['tag', ...wordsOf(name).slice(-1)];
}
