import { denied, fail, isEditor, isWriter, now, ok, paged } from './answers';
import { categoryOf, translateTags, withLanguage } from './polylang';

const mayEdit = (user, post) => isEditor(user) || (isWriter(user) && post.author === user.id);

/** The routes of one type of post. */
export function postRoutes(site, type) {
	const all = () => site.posts.filter((post) => post.type === type);

	function show({ title, content, excerpt = '', autosaves, ...post }, user, context = 'edit') {
		const text = (raw) => ({ ...(context === 'edit' && { raw }), rendered: raw });
		return {
			featured_media: 0,
			...withLanguage(site, post),
			categories: post.categories ?? [categoryOf(post.lang)],
			excerpt: text(excerpt),
			tags: [...post.tags],
			title: text(title),
			content: text(content),
			link: `${site.url}/?p=${post.id}`,
			_links: {
				'wp:action-assign-tags': [{}],
				'wp:action-create-tags': [{}],
				...(isEditor(user) && { 'wp:action-unfiltered-html': [{}] }),
				...(autosaves.length > 0 && { 'predecessor-version': [{ id: autosaves.at(-1).id }] })
			}
		};
	}

	function list({ query, user }) {
		const { context = 'view', status = 'publish', tags, page = 1 } = query;
		if (status !== 'publish' && !isWriter(user)) {
			const details = { status: denied(user, 'rest_forbidden_status').body };
			return fail(400, 'rest_invalid_param', 'Invalid parameter(s): status', { details });
		}
		if (context === 'edit' && !isWriter(user)) return denied(user, 'rest_forbidden_context');
		const statuses = status.split(',');
		const isAny = (post) => statuses.includes('any') && !site.hiddenStatuses.includes(post.status);
		const reply = paged(
			all()
				.filter((post) => statuses.includes(post.status) || isAny(post))
				.filter((post) => !tags || post.tags.includes(Number(tags))),
			query,
			(post) => mayEdit(user, post) || (context === 'view' && post.status === 'publish'),
			(post) => show(post, user, context)
		);
		const pages = Number(reply.headers['x-wp-totalpages']);
		return pages > 0 && page > pages ? fail(400, 'rest_post_invalid_page_number') : reply;
	}

	function save(post, { body, user }) {
		// A post with no category gets the default one, unless the request empties the list again.
		if (post.categories?.length === 0) delete post.categories;
		Object.assign(post, { modified_gmt: body.date_gmt ?? now() }, body);
		post.tags = post.tags.filter((id) => site.tags.some((tag) => tag.id === id));
		translateTags(site, post);
		if (!isEditor(user)) post.title = post.title.replaceAll(' & ', ' &amp; ');
		if (['future', 'publish'].includes(post.status)) {
			post.status = Date.parse(`${post.date_gmt}Z`) < Date.now() + 60_000 ? 'publish' : 'future';
			if (
				site.posts.some(
					(other) => other !== post && other.status !== 'trash' && other.slug === post.slug
				)
			)
				post.slug += '-2';
		}
		return show(post, user);
	}

	const one = (refusal, act) => (request) => {
		const post = all().find(({ id }) => id === request.id);
		if (!post) return fail(404, 'rest_post_invalid_id', 'Invalid post ID.');
		return mayEdit(request.user, post) ? ok(act(post, request)) : denied(request.user, refusal);
	};

	const route = `/wp/v2/${type}s`;
	return {
		[`GET ${route}`]: list,
		[`POST ${route}`]: (request) =>
			isWriter(request.user)
				? ok(save(site.addPost({ type, status: 'draft', author: request.user.id }), request), 201)
				: denied(request.user, 'rest_cannot_create'),
		[`GET ${route}/:id`]: one('rest_forbidden_context', (post, { user }) => show(post, user)),
		[`POST ${route}/:id`]: one('rest_cannot_edit', save),
		[`GET ${route}/:id/autosaves`]: one('rest_cannot_read', (post) => post.autosaves),
		[`POST ${route}/:id/autosaves`]: one('rest_cannot_edit', (post) => site.addAutosave(post)),
		[`DELETE ${route}/:id`]: one('rest_cannot_delete', (post, { query, user }) => {
			if (query.force) site.removePost(post.id);
			return show(Object.assign(post, { status: 'trash' }), user);
		})
	};
}
