export const lookUp = (api, id) => api.send(`/api/support/${encodeURIComponent(id)}`);
export const idOf = (reply) => reply.headers.get('x-correlation-id');

export function reportFromBrowser(api, report, headers) {
	const body = { message: 'x is undefined', page: '/aoh/tags', ...report };
	return api.post('/api/client-errors', body, headers);
}

export async function storedTraces({ app }) {
	await app.traces.flush();
	return app.db.selectFrom('trace').selectAll().orderBy('key').execute();
}
