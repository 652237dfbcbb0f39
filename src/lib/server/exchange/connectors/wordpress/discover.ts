import { z } from '$lib/contract/zod';
import { folderOf } from './address';
import type { Connection } from './connection';
import { fault, faultIn } from './faults';
import { errorIn, type Reply } from './reply';

const API_LINK = /<([^>]*)>\s*;\s*rel="?https:\/\/api\.w\.org\/"?/;

const apiIndex = z.object({
	namespaces: z.array(z.string()),
	home: z.string().optional(),
	authentication: z.unknown().optional()
});

export interface Site {
	home: URL;
	/** Ends in `?rest_route=/`, or in a folder such as `/wp-json/`. */
	root: URL;
	hasPasswordsOff: boolean;
	/** Undefined if the site keeps its index from visitors. */
	namespaces: string[] | undefined;
}

export type Query = Record<string, string | number>;

export function routeUrl(root: URL, route: string, query: Query): URL {
	const url = new URL(root);
	if (url.searchParams.has('rest_route')) url.searchParams.set('rest_route', route);
	else url.pathname = url.pathname.replace(/\/$/, '') + route;
	for (const [name, value] of Object.entries(query)) url.searchParams.set(name, `${value}`);
	return url;
}

/** Finds the REST API without the password, which only WordPress should be given. */
export async function discover(connection: Connection, home: URL): Promise<Site> {
	const get = (url: URL): Promise<Reply> =>
		connection.send({ method: 'GET', url, isAnonymous: true });
	const indexAt = (root: URL): Promise<Reply> =>
		get(routeUrl(root, '/', { _fields: 'namespaces,home,authentication' }));

	const usual = await indexAt(new URL('?rest_route=/', home));
	if (isFromApi(usual)) return siteOf(usual, folderOf(usual.url));
	if (usual.status >= 500) throw faultIn(usual);

	const page = await get(home);
	const link = API_LINK.exec(page.headers.get('link') ?? '')?.[1];
	const other = await indexAt(
		link ? connection.redirectTarget(page, link) : new URL('wp-json/', home)
	);
	if (isFromApi(other)) return siteOf(other, link ? folderOf(page.url) : folderOf(other.url));
	if (page.headers.get('host-header') === 'WordPress.com' && !link)
		throw fault('wordPressCom', other.exchange);
	if ([401, 403].includes(other.status)) throw faultIn(other);
	const isWordPress = link || /\/wp-(content|includes)\//.test(page.exchange.body ?? '');
	throw fault(isWordPress ? 'apiOff' : 'notWordPress', other.exchange);
}

/** A site may keep even its index from those who have not signed in. */
function isFromApi(reply: Reply): boolean {
	const isGuarded = [401, 403].includes(reply.status) && errorIn(reply) !== undefined;
	return isGuarded || apiIndex.safeParse(reply.json).success;
}

function siteOf(reply: Reply, found: URL): Site {
	const index = apiIndex.safeParse(reply.json).data;
	const root = new URL(reply.url);
	root.searchParams.delete('_fields');
	// The API also answers at the address of any post, which is not the one to keep.
	const own = index?.home && URL.canParse(index.home) ? folderOf(new URL(index.home)) : found;
	const methods = JSON.stringify(index?.authentication);
	return {
		home: found.href.startsWith(own.href) ? own : found,
		root,
		namespaces: index?.namespaces,
		hasPasswordsOff: methods !== undefined && !methods.includes('application-passwords')
	};
}
