import { handleRequest, keepThrown } from '$lib/server/handle-request';
import { ENDPOINTS } from '$lib/server/api/endpoints';

const modules = import.meta.glob('../../src/routes/**/+server.ts', { eager: true });

const routes = Object.entries(modules).map(([file, handlers]) => {
	const id = file.replace('../../src/routes', '').replace('/+server.ts', '');
	return { id, handlers, pattern: new RegExp(`^${id.replace('/[...path]', '(/.*)?')}$`) };
});

/** Sends a request through the real hook to the real route, in this process. */
export async function dispatch(app, actor, request) {
	const url = new URL(request.url);
	const route = routes.find(({ pattern }) => pattern.test(url.pathname));
	const sent = [...(request.headers.get('cookie') ?? '').matchAll(/([^=; ]+)=([^;]*)/g)].map(
		([, name, value]) => [name, value]
	);
	const event = {
		request,
		url,
		cookies: new Map(sent),
		locals: {},
		route: { id: route?.id ?? null }
	};
	const resolve = async () => {
		const method = request.method === 'HEAD' ? 'GET' : request.method;
		const handler = route?.handlers[method] ?? route?.handlers.fallback;
		if (!handler) return new Response(null, { status: route ? 405 : 404 });
		try {
			return await handler(event);
		} catch (error) {
			keepThrown({ error, event, status: 500 });
			return new Response(null, { status: 500 });
		}
	};
	// Without sign-in, a test says who is calling; the local guards still run.
	const identify =
		app.signInKind !== 'none'
			? app.identify
			: async () => ({ ...(await app.identify(event)), actor });
	const response = await handleRequest(app, identify, { event, resolve });
	for (const [name, value] of event.cookies)
		if (new Map(sent).get(name) !== value)
			response.headers.append('set-cookie', `${name}=${value}`);
	return response;
}

/** Each method and path, such as `GET /api/tags/{id}`. */
export const servedRoutes = [
	...ENDPOINTS.map(({ method, path }) => `${method} ${path}`),
	...routes.flatMap(({ id, handlers }) =>
		handlers.fallback ? [] : Object.keys(handlers).map((method) => `${method} ${id}`)
	)
];
