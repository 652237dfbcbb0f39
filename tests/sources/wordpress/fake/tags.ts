import { denied, fail, isEditor, isWriter, ok, paged } from './answers';
import { inLanguage, LANGUAGES, withLanguage } from './polylang';

const isTooLong = (name) => [...name].length > 200;
const asciiLower = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

function sanitized(name) {
	return name
		.replace(/<[^>]*>|%[\da-f]{2}/gi, '')
		.replace(/[\r\n\t ]+/g, ' ')
		.trim()
		.replace(/&(?!(amp|lt|gt|quot|copy|#\d+);)/g, '&amp;')
		.replaceAll('<', '&lt;')
		.replaceAll('>', '&gt;');
}

const filtered = (html) => html.replace(/<\/?(p|h2|img)\b[^>]*>/g, '');

export function tagRoutes(site) {
	function show(tag) {
		const isCounted = ({ status, tags }) => status === 'publish' && tags.includes(tag.id);
		return {
			...withLanguage(site, tag),
			link: `${site.url}/?tag=${tag.slug}`,
			count: site.posts.filter(isCounted).length
		};
	}

	function create({ body, query, user }) {
		if (!isWriter(user)) return denied(user, 'rest_cannot_create');
		const name = sanitized(body.name);
		const twin = inLanguage(site, site.tags, query).find(
			(tag) => asciiLower(tag.name) === asciiLower(name)
		);
		const hasOwnSlug = body.slug && !site.tags.some(({ slug }) => slug === body.slug);
		if (twin && !hasOwnSlug)
			return fail(400, 'term_exists', 'That term exists.', { term_id: twin.id });
		if (isTooLong(name)) {
			return fail(500, 'db_insert_error', 'Could not insert term into the database.');
		}
		const { slug, description = '' } = body;
		const lang = query.lang ?? LANGUAGES[0];
		return ok(show(site.addTag(name, { slug, description: filtered(description), lang })), 201);
	}

	const one = (refusal, act) => (request) => {
		const tag = site.tags.find(({ id }) => id === request.id);
		if (!tag) return fail(404, 'rest_term_invalid', 'Term does not exist.');
		return isEditor(request.user) ? act(tag, request) : denied(request.user, refusal);
	};

	return {
		'GET /wp/v2/tags': ({ query }) =>
			paged(inLanguage(site, site.tags, query), query, () => true, show),
		'GET /wp/v2/tags/:id': ({ id, user }) => {
			const tag = site.tags.find((each) => each.id === id);
			const allow = isEditor(user) ? 'GET, POST, PUT, PATCH, DELETE' : 'GET';
			return tag ? ok(show(tag), 200, { allow }) : fail(404, 'rest_term_invalid');
		},
		'POST /wp/v2/tags': create,
		'POST /wp/v2/tags/:id': one('rest_cannot_update', (tag, { body }) => {
			const { name, description, slug } = { ...tag, ...body };
			if (!isTooLong(sanitized(name))) tag.name = sanitized(name);
			Object.assign(tag, { slug, description: filtered(description) });
			return ok(show(tag));
		}),
		'DELETE /wp/v2/tags/:id': one('rest_cannot_delete', (tag, { query }) => {
			if (!query.force) return fail(501, 'rest_trash_not_supported');
			site.removeTag(tag.id);
			return ok({ deleted: true });
		})
	};
}
