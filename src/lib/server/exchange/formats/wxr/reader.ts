import type { ImportOptions } from '$lib/contract/import';
import { counted, listed } from '$lib/contract/wording';
import { plainText } from '../cells/plain-text';
import type { Row, Table } from '../table';
import type { TextFile, TextReader } from '../text';
import { postsOf, type Post } from './posts';
import { TermTree } from './term-tree';

const USUAL_TYPES = ['post', 'page', 'product'];
/** A plug-in can give these tags too, but they are nobody's content. */
const INNER_TYPES = ['attachment', 'nav_menu_item', 'revision'];
const DISCARDED = ['trash', 'auto-draft'];
const MOST_KINDS = 100;
const COLUMNS = ['id', 'title', 'url', 'post type', 'status'];
const TERM_COLUMNS = ['tags', 'categories'];

/** WordPress's export file. */
export const wxrReader: TextReader = {
	recognises: (head) =>
		/^\s*</.test(head) &&
		/xmlns:wp=["']https?:\/\/wordpress\.org\/export|<wp:wxr_version/.test(head),
	open: openWxr
};

async function openWxr(file: TextFile, { paths, tags }: ImportOptions): Promise<Table> {
	const tree = new TermTree();
	const attachments = new Map<string | undefined, string>();
	const { types, termColumns, hasTags, notes } = await survey(file, tree, attachments);
	const mark = paths ?? ' > ';
	function toRow({ line, fields, terms, featuredId }: Post): Row {
		const { title, link, 'wp:post_id': id, 'wp:post_type': type, 'wp:status': status } = fields;
		const lists = new Map(termColumns.map((column): [string, string[]] => [column, []]));
		for (const { taxonomy, slug, name } of terms) {
			const above = mark === 'none' ? [] : tree.ancestorsOf(taxonomy, slug);
			lists.get(columnOf(taxonomy))?.push([...above, name].join(mark));
		}
		// Other programs write this format too, and some give their posts no ids.
		const ref = id && id !== '0' ? id : link || title;
		const { 'excerpt:encoded': excerpt = '', 'content:encoded': content } = fields;
		const text = plainText(excerpt, { isWordPress: true }) ? excerpt : content;
		const image = featuredId && attachments.get(featuredId);
		return { line, cells: [ref, title, link, type, status, ...lists.values(), text, image] };
	}
	return {
		source: { format: 'wxr' },
		notes,
		// Tags have no parents, and a `>` in one is part of its name.
		implied: (tags?.some((name) => name !== 'tags') ?? !hasTags) ? { paths: '>' } : {},
		columns: [...COLUMNS, ...termColumns, 'excerpt', 'featured image'],
		async *rows() {
			for await (const posts of postsOf(file)) {
				yield posts
					.filter((post) => !post.isTerm && types.has(typeOf(post)) && !isDiscarded(post))
					.map(toRow);
			}
		}
	};
}

/** A site's own post types are read if it tags them, and its own taxonomies become columns. */
async function survey(
	file: TextFile,
	tree: TermTree,
	attachments: Map<string | undefined, string>
): Promise<{ types: Set<string>; termColumns: string[]; hasTags: boolean; notes: string[] }> {
	const kinds = new Map<string, { count: number; columns: Set<string> }>();
	let discarded = 0;
	for await (const posts of postsOf(file)) {
		for (const post of posts) {
			const { 'wp:post_id': id, 'wp:attachment_url': address } = post.fields;
			// Copies, because a slice would keep its whole chunk of the file in memory.
			if (address) attachments.set(structuredClone(id), structuredClone(address));
			if (post.isTerm) tree.add(post);
			else if (isDiscarded(post)) discarded++;
			else {
				const kind = kinds.get(typeOf(post)) ?? { count: 0, columns: new Set() };
				if (kinds.size < MOST_KINDS) kinds.set(typeOf(post), kind);
				kind.count++;
				for (const { taxonomy } of post.terms) {
					if (kind.columns.size < MOST_KINDS) kind.columns.add(columnOf(taxonomy));
				}
			}
		}
	}
	const tagged = [...kinds]
		.filter(([, { columns }]) => TERM_COLUMNS.some((name) => columns.has(name)))
		.map(([type]) => type);
	const types = new Set([...USUAL_TYPES, ...tagged.filter((type) => !INNER_TYPES.includes(type))]);
	const used = [...types].flatMap((type) => [...(kinds.get(type)?.columns ?? [])]);

	const others = [...kinds.keys()].filter((type) => !types.has(type));
	const count = others.reduce((sum, type) => sum + (kinds.get(type)?.count ?? 0), 0);
	const notes = [
		count > 0 && `Left out: ${counted(count, 'entry', 'entries')} of type ${listed(others)}.`,
		discarded > 0 && `Left out: ${counted(discarded, 'post')} in the trash or never saved.`
	].filter((note) => note !== false);
	return {
		types,
		termColumns: [...new Set([...TERM_COLUMNS, ...used])].slice(0, MOST_KINDS),
		hasTags: used.includes('tags'),
		notes
	};
}

function typeOf({ fields }: Post): string {
	return fields['wp:post_type']?.slice(0, 100) || 'post';
}

function isDiscarded({ fields }: Post): boolean {
	return DISCARDED.includes(fields['wp:status'] ?? '');
}

/** Tags are `post_tag` or `product_tag`, and plain `tag` in the oldest files. */
function columnOf(taxonomy: string): string {
	if (/(^|[_-])tags?$/.test(taxonomy)) return 'tags';
	if (/(^|[_-])cat(egory|egories)?$/.test(taxonomy)) return 'categories';
	return `${taxonomy.slice(0, 100).replace(/[^\w-]/g, '_')} (taxonomy)`;
}
