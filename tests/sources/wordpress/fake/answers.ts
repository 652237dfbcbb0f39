export const ok = (body, status = 200, headers = {}) => ({ status, body, headers });

export const fail = (status, code, message = 'Sorry, you are not allowed to do that.', data = {}) =>
	ok({ code, message, data: { status, ...data } }, status);

export const denied = (user, code) => fail(user ? 403 : 401, code);

export const isEditor = (user) => ['administrator', 'editor'].includes(user?.role);
export const isWriter = (user) => isEditor(user) || user?.role === 'author';

export const now = () => new Date().toISOString().slice(0, 19);

/** One page. As in WordPress, the totals also count what `isShown` then leaves out. */
export function paged(records, query, isShown, show) {
	const size = Number(query.per_page ?? 10);
	if (size > 100) return fail(400, 'rest_invalid_param', 'Invalid parameter(s): per_page');
	const included = query.include?.split(',').map(Number);
	const all = records
		.filter(({ id }) => included?.includes(id) ?? true)
		.filter(({ slug }) => query.slug?.split(',').includes(slug) ?? true);
	if (query.orderby !== 'id' || query.order !== 'asc') all.reverse();
	const start = Number(query.offset ?? ((query.page ?? 1) - 1) * size);
	return ok(
		all
			.slice(start, start + size)
			.filter(isShown)
			.map(show),
		200,
		{
			'x-wp-total': `${all.length}`,
			'x-wp-totalpages': `${Math.ceil(all.length / size)}`
		}
	);
}

export function withFields(body, fields) {
	if (Array.isArray(body)) return body.map((each) => withFields(each, fields));
	const names = fields.split(',').map((field) => field.split('.')[0]);
	return Object.fromEntries(Object.entries(body).filter(([name]) => names.includes(name)));
}
