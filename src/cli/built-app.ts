import type { RequestListener } from 'node:http';
import { CORRELATION_HEADER, correlationIdFrom } from '../lib/server/platform/headers';
import type { Settings } from '../lib/server/platform/settings';

/** Without ORIGIN, adapter-node takes every request for https unless a header says otherwise. */
const PROTOCOL_HEADER = 'x-tagwright-protocol';

/** Loads adapter-node's handler, which lies beside this bundle. Loading it starts the app. */
export async function loadBuiltApp(settings: Settings): Promise<RequestListener> {
	// The server enforces its own limits, route by route.
	Object.assign(process.env, { BODY_SIZE_LIMIT: 'Infinity', PROTOCOL_HEADER });
	if (settings.ORIGIN) process.env.ORIGIN = settings.ORIGIN;
	else delete process.env.ORIGIN;

	const file = './handler.js';
	const { handler }: { handler: RequestListener } = await import(/* @vite-ignore */ file);
	return (request, response) => {
		request.headers[PROTOCOL_HEADER] = 'http';
		// SvelteKit drops a body that has no type, and a file would arrive empty.
		request.headers['content-type'] ??= 'application/octet-stream';
		// Files and trailing-slash redirects never reach the hook, which replaces this.
		response.setHeader(CORRELATION_HEADER, correlationIdFrom(request.headers[CORRELATION_HEADER]));
		return handler(request, response);
	};
}
