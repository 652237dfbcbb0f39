import { decodeHTMLStrict } from 'entities';
import { z } from '$lib/contract/zod';
import type { Api } from './api';
import type { StoredTag } from './tag-list';

const menuItem = z.object({ object: z.string(), object_id: z.coerce.string(), url: z.string() });
const blockMenu = z.object({ content: z.object({ rendered: z.string() }) });

/**
 * Gives a way to count the menu entries that lead to a tag, or nothing if the menus cannot be read.
 * WordPress deletes a classic menu's entry with its tag, and leaves any other as a dead link.
 */
export async function readMenus(api: Api): Promise<((tag: StoredTag) => number) | undefined> {
	const items = await api.readPages(
		'/wp/v2/menu-items',
		{ _fields: 'object,object_id,url' },
		menuItem
	);
	const blockMenus = await api.readPages('/wp/v2/navigation', { _fields: 'content' }, blockMenu);
	if (!items || !blockMenus) return undefined;
	const addresses = blockMenus.flatMap(({ content }) =>
		[...content.rendered.matchAll(/href="([^"]*)"/g)].map(([, href = '']) => decodeHTMLStrict(href))
	);
	return ({ id, link }) => {
		const leadsThere = (url: string): boolean =>
			URL.canParse(url, link) &&
			bare(new URL(url, link)) === bare(new URL(link)) &&
			/^[^#]/.test(url);
		const entries = items.filter(
			({ object, object_id, url }) => (object === 'post_tag' && object_id === id) || leadsThere(url)
		);
		return entries.length + addresses.filter(leadsThere).length;
	};
}

/** Menus often keep a site's former scheme or host. */
function bare({ pathname, search }: URL): string {
	return pathname.replace(/\/$/, '') + search;
}
