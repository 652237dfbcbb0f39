import { z } from '$lib/contract/zod';
import { countIn, links, POSTS, TAGS, type Api } from './api';
import { parseReply } from './reply';

const ALTERS_POSTS =
	'WordPress alters the HTML of posts that this account saves. Use an Editor or Administrator, or a Super Admin on a network.';

/** What WordPress lets the account do. Each method gives the reason against, if there is one. */
export class Permissions {
	#actions: Promise<string[] | undefined> | undefined;

	constructor(private readonly api: Api) {}

	async whyNotSavePosts(): Promise<string | undefined> {
		if (await this.#lacks('unfiltered-html')) return ALTERS_POSTS;
		if (await this.#lacks('assign-tags')) return mayNot('put tags on posts');
	}

	/** A tag that could be put on no post would only be left behind. */
	async whyNotCreateTags(): Promise<string | undefined> {
		const reason = await this.whyNotSavePosts();
		return reason ?? ((await this.#lacks('create-tags')) ? mayNot('make tags') : undefined);
	}

	async whyNotChangeTag(id: string, change: 'rename' | 'delete'): Promise<string | undefined> {
		const { headers } = await this.api.get(`${TAGS}/${id}`, { _fields: 'id' });
		const isAllowed = headers.get('allow')?.includes(change === 'rename' ? 'POST' : 'DELETE');
		return isAllowed === false ? mayNot(`${change} this tag`) : undefined;
	}

	async #lacks(action: string): Promise<boolean> {
		const actions = await (this.#actions ??= this.#readActions());
		return actions?.includes(`wp:action-${action}`) === false;
	}

	/**
	 * Reads the allowed actions from a post's links: a user's own list of capabilities ignores what a network
	 * or the site's configuration takes away. Undefined on a site with no posts.
	 */
	async #readActions(): Promise<string[] | undefined> {
		const query = { context: 'edit', status: 'any', per_page: 1, _fields: 'id,_links' };
		const reply = await this.api.get(POSTS, query);
		if (countIn(reply, 'x-wp-total') === 0) return undefined;
		// The list is empty for an account that may edit only its own posts.
		const [post] = parseReply(reply, z.array(z.object({ _links: links })));
		return Object.keys(post?._links ?? {});
	}
}

function mayNot(action: string): string {
	return `The WordPress account may not ${action}. Use an Editor or Administrator.`;
}
