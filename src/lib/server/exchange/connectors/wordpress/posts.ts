import { z } from '$lib/contract/zod';
import { decodeEntities } from '../../formats/cells/entities';
import type { RemoteItem } from '../connector';
import { countIn, id, isId, PAGE_SIZE, POSTS, succeeded, type Api } from './api';
import { CONTENT_FIELDS, contentOf, postContent } from './content';
import { postLanguage } from './languages';
import { parseReply, errorIn } from './reply';
import type { Session } from './session';

const _fields = 'id,status,title,link,tags,categories,lang';

const post = z.object({
	id,
	status: z.string(),
	title: z.object({ raw: z.string().optional() }).optional(),
	link: z.string().optional(),
	tags: z.array(id),
	categories: z.array(id).optional(),
	lang: postLanguage,
	...postContent.shape
});
type Post = z.output<typeof post>;

export async function* allPosts(api: Api, hasContent: boolean): AsyncGenerator<RemoteItem[]> {
	const fields = hasContent ? `${_fields},${CONTENT_FIELDS}` : _fields;
	const query = { context: 'edit', status: 'any', orderby: 'id', order: 'asc', _fields: fields };
	// An author's page lacks the posts of others, so even an empty one is not the end.
	for (let page = 1, pages = 1; page <= pages; page++) {
		const reply = await api.get(POSTS, { ...query, per_page: PAGE_SIZE, page });
		const hasShrunk = page > 1 && errorIn(reply)?.code === 'rest_post_invalid_page_number';
		if (hasShrunk) return;
		pages = countIn(reply, 'x-wp-totalpages');
		const posts = parseReply(reply, z.array(post)).filter(isKept);
		const contents = hasContent ? await contentOf(api, posts) : [];
		if (posts.length > 0) yield posts.map((each, at) => ({ ...toItem(each), ...contents[at] }));
	}
}

/** Lists leave posts out for many reasons, so one is gone only when WordPress says so of it. */
export async function postsByRef(
	{ api, languages }: Session,
	refs: string[]
): Promise<RemoteItem[]> {
	const missing = new Set(refs.filter(isId));
	const found: Post[] = [];
	// A post that the account may read but not edit is still there, and its save is refused.
	for (const context of ['edit', 'view']) {
		const query = { context, status: 'any,trash', _fields };
		const listed = await api.readByIds(POSTS, [...missing], query, post);
		// A theme can add sticky posts to any list.
		for (const each of listed) if (missing.delete(each.id)) found.push(each);
	}
	for (const ref of missing) {
		const reply = await api.get(`${POSTS}/${ref}`, { context: 'edit', _fields });
		if (errorIn(reply)?.code === 'rest_post_invalid_id') continue;
		found.push(parseReply(succeeded(reply), post));
	}
	const items = found.filter(isKept).map(toItem);
	if (!(await languages.areUsed())) return items;
	const langs = await languages.ofPosts(found);
	return items.map((item) => ({ ...item, scopes: [langs.get(item.ref) ?? []].flat() }));
}

function isKept({ status }: Post): boolean {
	return status !== 'trash';
}

function toItem({ id, title, link, tags }: Post): RemoteItem {
	// WordPress stores a title as HTML.
	const text = decodeEntities(title?.raw ?? '');
	return { ref: id, title: text || null, url: link || null, tags: [...new Set(tags)] };
}
