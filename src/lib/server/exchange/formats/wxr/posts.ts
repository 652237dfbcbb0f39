import { decodeHTMLStrict } from 'entities';
import { unreadable } from '../read-errors';
import { walkMarkup } from '../markup';
import { LONGEST_ROW, tooLong } from '../table';
import type { TextFile } from '../text';

const FIELD =
	/^(title|link|category|wp:(post_(id|type)|status|cat_name|category_(nicename|parent)|term_(taxonomy|slug|parent|name)))$/;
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
}

interface Field {
	taxonomy: string;
	slug: string;
	text: string;
}

/** Every post and term of a WordPress export, without content, comments and custom fields. */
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
			else if (post && depth === ITEM_DEPTH + 1 && FIELD.test(name)) {
				field = { taxonomy, slug, text: '' };
				size += name.length + taxonomy.length + slug.length;
			}
		},
		text(text) {
			if (!post || !field) return;
			field.text += text;
			if ((size += text.length) > LONGEST_ROW) throw tooLong(post.line);
		},
		close(name, { depth, isImplied }) {
			if (name === 'channel') isWhole = !isImplied;
			if (!post || depth > ITEM_DEPTH + 1) return;
			if (isImplied && (field?.text || depth === ITEM_DEPTH)) throw broken(post.line);
			if (depth === ITEM_DEPTH) {
				found.push(post);
				post = undefined;
			} else if (field) keep(post, name, field);
			field = undefined;
		}
	});
	if (!isWhole) throw broken(lastLine);
}

function keep(post: Post, element: string, { taxonomy, slug, text }: Field): void {
	// WordPress stores names and titles as HTML, so they hold entities even inside CDATA.
	const value = element === 'link' ? text.trim() : decodeHTMLStrict(text.trim());
	if (element !== 'category') post.fields[element] = value;
	else if (value) post.terms.push({ taxonomy, slug, name: value });
}

function broken(line: number): Error {
	return unreadable(`The XML breaks off at line ${line} or below it. Export the site again.`);
}
