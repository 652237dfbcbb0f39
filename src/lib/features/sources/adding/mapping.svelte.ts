import { sourceMapping, type SourceMapping } from '$lib/contract/source-mapping';

export type Layout = SourceMapping['tags']['layout'];

/** A table, and which of its columns plays each part. An empty name is not chosen yet. */
export type TableChoice<Part extends string> = Record<'schema' | 'table' | Part, string>;

export interface Condition {
	column: string;
	value: string;
}

const NO_TABLE = { schema: '', table: '' };

/** A mapping while it is corrected. It keeps every layout's choices, so that trying one loses none. */
export class MappingDraft {
	layout = $state<Layout>('tag_table');
	items = $state({ ...NO_TABLE, id: '', title: '', url: '', description: '', image: '' });
	links = $state({ ...NO_TABLE, item: '', tag: '' });
	fixed = $state<Record<'items' | 'tags' | 'links', Condition[]>>({
		items: [],
		tags: [],
		links: []
	});
	tagTable = $state({ ...NO_TABLE, id: '', name: '' });
	column = $state('');
	separator = $state('');
	tenant = $state('');

	constructor(mapping?: SourceMapping) {
		if (!mapping) return;
		const { items, tags, tenant_id } = mapping;
		this.layout = tags.layout;
		this.items = {
			...items,
			title: items.title ?? '',
			url: items.url ?? '',
			description: items.description ?? '',
			image: items.image ?? ''
		};
		this.fixed.items = conditionsIn(items.fixed);
		this.tenant = tenant_id ?? '';
		if (tags.layout === 'column') {
			this.column = tags.column;
			this.separator = tags.separator ?? '';
			return;
		}
		this.links = { ...tags.links };
		this.fixed.links = conditionsIn(tags.links.fixed);
		if (tags.layout !== 'tag_table') return;
		this.tagTable = { ...tags.table };
		this.fixed.tags = conditionsIn(tags.table.fixed);
	}

	/** Undefined while something is still to be chosen. Parsing drops what the layout does not use. */
	get mapping(): SourceMapping | undefined {
		const { layout, items, column, fixed } = this;
		return sourceMapping.safeParse({
			items: {
				...items,
				title: items.title || null,
				url: items.url || null,
				description: items.description || null,
				image: items.image || null,
				fixed: valuesOf(fixed.items)
			},
			tags: {
				layout,
				links: { ...this.links, fixed: valuesOf(fixed.links) },
				table: { ...this.tagTable, fixed: valuesOf(fixed.tags) },
				column,
				separator: this.separator || null
			},
			tenant_id: this.tenant || null
		}).data;
	}
}

function conditionsIn(fixed: Record<string, string> = {}): Condition[] {
	return Object.entries(fixed).map(([column, value]) => ({ column, value }));
}

function valuesOf(conditions: Condition[]): Record<string, string> | undefined {
	if (conditions.length === 0) return undefined;
	return Object.fromEntries(conditions.map(({ column, value }) => [column, value]));
}
