import { sourceMapping, type SourceMapping } from '$lib/contract/source-mapping';

export type Layout = SourceMapping['tags']['layout'];

/** A table, and which of its columns plays each part. An empty name is not chosen yet. */
export type TableChoice<Part extends string> = Record<'schema' | 'table' | Part, string>;

const NO_TABLE = { schema: '', table: '' };

/** A mapping while it is corrected. It keeps every layout's choices, so that trying one loses none. */
export class MappingDraft {
	layout = $state<Layout>('tag_table');
	items = $state({ ...NO_TABLE, id: '', title: '', url: '' });
	links = $state({ ...NO_TABLE, item: '', tag: '' });
	fixed = $state<{ column: string; value: string }[]>([]);
	tagTable = $state({ ...NO_TABLE, id: '', name: '' });
	column = $state('');
	separator = $state('');
	tenant = $state('');

	constructor(mapping?: SourceMapping) {
		if (!mapping) return;
		const { items, tags, tenant_id } = mapping;
		this.layout = tags.layout;
		this.items = { ...items, title: items.title ?? '', url: items.url ?? '' };
		this.tenant = tenant_id ?? '';
		if (tags.layout === 'column') {
			this.column = tags.column;
			this.separator = tags.separator ?? '';
			return;
		}
		const { fixed, ...links } = tags.links;
		this.links = links;
		this.fixed = Object.entries(fixed).map(([column, value]) => ({ column, value }));
		if (tags.layout === 'tag_table') this.tagTable = { ...tags.table };
	}

	/** Undefined while something is still to be chosen. Parsing drops what the layout does not use. */
	get mapping(): SourceMapping | undefined {
		const { layout, items, column } = this;
		const fixed = Object.fromEntries(this.fixed.map(({ column, value }) => [column, value]));
		return sourceMapping.safeParse({
			items: { ...items, title: items.title || null, url: items.url || null },
			tags: {
				layout,
				links: { ...this.links, fixed },
				table: this.tagTable,
				column,
				separator: this.separator || null
			},
			tenant_id: this.tenant || null
		}).data;
	}
}
