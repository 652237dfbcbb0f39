import { ok, paged } from './answers';

/** Classic menus' entries, and block menus. */
export function menuRoutes(site) {
	function routes(route, make) {
		const all = () => site.menus.filter((each) => each.route === route);
		return {
			[`GET ${route}`]: ({ query }) =>
				paged(
					all(),
					query,
					() => true,
					(each) => each
				),
			[`POST ${route}`]: ({ body }) => {
				site.menus.push({ id: site.nextId(), route, ...make(body) });
				return ok(site.menus.at(-1), 201);
			},
			[`DELETE ${route}/:id`]: ({ id }) => {
				site.menus = site.menus.filter((each) => each.id !== id);
				return ok({ deleted: true });
			}
		};
	}

	return {
		...routes('/wp/v2/menu-items', (body) => ({
			object: 'custom',
			object_id: 0,
			url: '',
			...body
		})),
		...routes('/wp/v2/navigation', ({ content }) => ({
			content: { rendered: `<a href="${JSON.parse(/{.*}/.exec(content)[0]).url}"></a>` }
		}))
	};
}
