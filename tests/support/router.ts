import { handleRequest, keepThrown } from '$lib/server/handle-request';
import { MSR_ROUTES } from '$lib/server/exchange/replay/routes';

const modules = import.meta.glob('../../src/routes/**/+server.ts', { eager: true });

/** Every server route, fixed paths before those with parameters, as SvelteKit ranks them. */
const routes = Object.entries(modules)
	.map(([file, handlers]) => {
		const id = file.replace('../../src/routes', '').replace('/+server.ts', '');
		const pattern = id
			.replace(/\[\.\.\.(\w+)\]/g, '(?<$1>.*)')
			.replace(/\[(\w+)\]/g, '(?<$1>[^/]+)');
		return { id, handlers, pattern: new RegExp(`^${pattern}$`) };
	})
	.sort((a, b) => a.id.split(/[[.]/).length - b.id.split(/[[.]/).length);

/** Sends a request through the real hook to the real route, in this process. */
export function dispatch(app, actor, request) {
	const url = new URL(request.url);
	const route = routes.find(({ pattern }) => pattern.test(url.pathname));
	const params = Object.fromEntries(
		Object.entries(route?.pattern.exec(url.pathname).groups ?? {}).map(([name, value]) => [
			name,
			decodeURIComponent(value)
		])
	);
	const event = {
		request,
		url,
		params,
		cookies: new Map(),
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
	const identify = app.signIns
		? app.identify
		: async () => ({ ...(await app.identify(event)), actor });
	return handleRequest(app, identify, { event, resolve });
}

/** Each method and route, such as `GET /api/tags/[id]`, with MSR's paths spelt out. */
export const servedRoutes = routes.flatMap(({ id, handlers }) =>
	handlers.fallback
		? MSR_ROUTES.map(({ method, path }) => `${method} ${id.replace('[...path]', path)}`)
		: Object.keys(handlers).map((method) => `${method} ${id}`)
);
