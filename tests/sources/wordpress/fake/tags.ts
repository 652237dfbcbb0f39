import { denied, fail, isEditor, isWriter, ok, paged } from './answers';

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

export function tagRoutes(site) {
	function show(tag) {
		const isCounted = ({ status, tags }) => status === 'publish' && tags.includes(tag.id);
		return { ...tag, count: site.posts.filter(isCounted).length };
	}

	function create({ body, user }) {
		if (!isWriter(user)) return denied(user, 'rest_cannot_create');
		const name = sanitized(body.name);
		const twin = site.tags.find((tag) => asciiLower(tag.name) === asciiLower(name));
		if (twin) return fail(400, 'term_exists', 'That term exists.', { term_id: twin.id });
		if (isTooLong(name)) {
			return fail(500, 'db_insert_error', 'Could not insert term into the database.');
		}
		return ok(show(site.addTag(name)), 201);
	}

	const one = (refusal, act) => (request) => {
		const tag = site.tags.find(({ id }) => id === request.id);
		if (!tag) return fail(404, 'rest_term_invalid', 'Term does not exist.');
		return isEditor(request.user) ? act(tag, request) : denied(request.user, refusal);
	};

	return {
		'GET /wp/v2/tags': ({ query }) => paged(site.tags, query, () => true, show),
		'POST /wp/v2/tags': create,
		'POST /wp/v2/tags/:id': one('rest_cannot_update', (tag, { body }) => {
			if (!isTooLong(sanitized(body.name))) tag.name = sanitized(body.name);
			return ok(show(tag));
		}),
		'DELETE /wp/v2/tags/:id': one('rest_cannot_delete', (tag, { query }) => {
			if (!query.force) return fail(501, 'rest_trash_not_supported');
			site.removeTag(tag.id);
			return ok({ deleted: true });
		})
	};
}
