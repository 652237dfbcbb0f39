import { decodeHTMLStrict } from 'entities';
import { LONGEST_MARKUP } from '../cells/plain-text';
import { unreadable } from '../read-errors';
import { walkMarkup } from '../markup';
import { LONGEST_ROW, tooLong } from '../table';
import type { TextFile } from '../text';

const FIELD =
	/^(title|link|category|(content|excerpt):encoded|wp:(post_(id|type)|status|attachment_url|meta_(key|value)|cat_name|category_(nicename|parent)|term_(taxonomy|slug|parent|name)))$/;
const ENTRIES = ['item', 'wp:category', 'wp:term'];
/** Inside `rss` and `channel`. */
const ITEM_DEPTH = 3;

export interface Post {
	line: number;
	/** It is the definition of a category or another term, and no post. */
	isTerm: boolean;
	/** By element name. */
	fields: Record<string, string | undefined>;
	terms: { taxonomy: string; slug: string; name: string }[];
	/** The id of the attachment that is its featured image. */
	featuredId?: string;
}

interface Field {
	taxonomy: string;
	slug: string;
	text: string;
	depth: number;
	/** It is kept as it is written, and only its start. */
	isLong: boolean;
}

/** Every post and term of a WordPress export, without comments, and of its custom fields only the featured image. */
export async function* postsOf(file: TextFile): AsyncGenerator<Post[]> {
	const found: Post[] = [];
	let post: Post | undefined;
	let field: Field | undefined;
	let [size, lastLine] = [0, 1];
	let isWhole = false;

	yield* walkMarkup(file, {
		found,
		open(name, { domain: taxonomy = 'category', nicename: slug = '' }, { line, depth }) {
			lastLine = line;
			if (ENTRIES.includes(name) && depth === ITEM_DEPTH) {
				[post, size] = [{ line, isTerm: name !== 'item', fields: {}, terms: [] }, 0];
			} else if (name === 'item') throw broken(post?.line ?? line);
			else if (post && depth === ITEM_DEPTH + (isMeta(name) ? 2 : 1) && FIELD.test(name)) {
				const isLong = isMeta(name) || name.endsWith(':encoded');
				field = { taxonomy, slug, text: '', depth, isLong };
				if (!isLong) size += name.length + taxonomy.length + slug.length;
			}
		},
		text(text) {
			if (!post || !field) return;
			field.text += field.isLong ? text.slice(0, LONGEST_MARKUP - field.text.length) : text;
			if (!field.isLong && (size += text.length) > LONGEST_ROW) throw tooLong(post.line);
		},
		close(name, { depth, isImplied }) {
			if (name === 'channel') isWhole = !isImplied;
			if (!post || depth > (field?.depth ?? ITEM_DEPTH + 1)) return;
			if (isImplied && ((field?.text && !field.isLong) || depth === ITEM_DEPTH))
				throw broken(post.line);
			if (depth === ITEM_DEPTH) {
				found.push(post);
				post = undefined;
			} else if (field) keep(post, name, field);
			field = undefined;
		}
	});
	if (!isWhole) throw broken(lastLine);
}

function isMeta(element: string): boolean {
	return element.startsWith('wp:meta_');
}

function keep(post: Post, element: string, { taxonomy, slug, text, isLong }: Field): void {
	if (element === 'wp:meta_value' && post.fields['wp:meta_key'] === '_thumbnail_id')
		post.featuredId = text.trim();
	// WordPress stores names and titles as HTML, so they hold entities even inside CDATA.
	const value = isLong || /^link$|url$/.test(element) ? text.trim() : decodeHTMLStrict(text.trim());
	if (element !== 'category') post.fields[element] = value;
	else if (value) post.terms.push({ taxonomy, slug, name: value });
}

function broken(line: number): Error {
	return unreadable(`The XML breaks off at line ${line} or below it. Export the site again.`);
}
