import { fail, ok } from './answers';
import { isListed } from './polylang';

const STATUSES = ['publish', 'future', 'draft', 'pending', 'private'];

/** The routes that describe the site, and those that make its accounts. */
export function aboutRoutes(site) {
	const userOf = (id) => site.users.find((user) => user.id === id);
	return {
		'GET /': () =>
			ok({
				home: site.url,
				namespaces: isListed(site) ? ['wp/v2', 'pll/v1'] : ['wp/v2'],
				authentication: site.hasPasswords ? { 'application-passwords': {} } : []
			}),
		'GET /wp/v2/statuses': () =>
			ok(Object.fromEntries([...STATUSES, ...site.hiddenStatuses].map((slug) => [slug, { slug }]))),
		'GET /wp/v2/taxonomies/post_tag': () => ok({ types: site.taggedTypes }),
		'GET /wp/v2/types/page': () =>
			ok({ name: 'Pages', rest_base: 'pages', rest_namespace: 'wp/v2' }),
		'GET /wp/v2/types/recipe': () => fail(403, 'rest_cannot_read_type'),
		'POST /wp/v2/users': ({ body: { username, roles } }) => {
			const id = site.nextId();
			site.users.push({ id, username, role: roles[0] });
			return ok({ id }, 201);
		},
		'POST /wp/v2/users/:id/application-passwords': ({ id }) => {
			const password = (userOf(id).password = crypto.randomUUID().replaceAll('-', ''));
			return ok({ password }, 201);
		},
		'DELETE /wp/v2/users/:id': ({ id }) => {
			site.users = site.users.filter((user) => user.id !== id);
			return ok({ deleted: true });
		}
	};
}
