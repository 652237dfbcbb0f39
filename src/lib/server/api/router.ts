import type { RequestEvent } from '@sveltejs/kit';
import { AppError } from '$lib/server/platform/errors';
import { parseBody, parseQuery } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import type { Endpoint } from './endpoint';
import { ENDPOINTS } from './endpoints';

export interface RouteMatch {
	/** The path as its endpoints declare it, such as `/api/tags/{id}`. */
	template: string;
	/** None if the path has no endpoint for the request's method. */
	endpoint?: Endpoint;
	path: Record<string, string>;
}

/** Fixed paths go first, so that `/api/tags/tree` is not taken for a tag's id. */
const TEMPLATES = [...new Set(ENDPOINTS.map(({ path }) => path))]
	.sort((a, b) => a.split('{').length - b.split('{').length)
	.map((template) => {
		const pattern = template.replace(/\{\.\.\.(\w+)\}|\{(\w+)\}|\./g, (dot, rest, name) =>
			rest ? `(?<${rest}>.*)` : name ? `(?<${name}>[^/]+)` : `\\${dot}`
		);
		return { template, pattern: new RegExp(`^${pattern}$`) };
	});

export function matchRoute(method: string, pathname: string): RouteMatch | undefined {
	try {
		// No record has a NUL in its id, and PostgreSQL would fail on one.
		if (decodeURIComponent(pathname).includes('\0')) return undefined;
	} catch {
		// SvelteKit would answer a bad escape itself, without our payload.
		throw new AppError('ROUTE_NOT_FOUND');
	}
	const verb = method === 'HEAD' ? 'GET' : method;
	for (const { template, pattern } of TEMPLATES) {
		const match = pattern.exec(pathname);
		if (!match) continue;
		const values = Object.entries(match.groups ?? {});
		return {
			template,
			endpoint: ENDPOINTS.find((each) => each.path === template && each.method === verb),
			path: Object.fromEntries(values.map(([name, value]) => [name, decodeURIComponent(value)]))
		};
	}
}

/** Runs once `authorise` has admitted the caller to the request's endpoint. */
export async function serveEndpoint(event: RequestEvent): Promise<Response> {
	const { request, url, locals } = event;
	if (!locals.match) throw new AppError('ROUTE_NOT_FOUND');
	const { endpoint, path } = locals.match;
	if (!endpoint) throw new AppError('METHOD_NOT_ALLOWED', { method: request.method });
	const { query, body, mostBytes, sorts, reply } = endpoint;
	const result = await endpoint.handle({
		...event,
		path,
		query: query && parseQuery(query, url),
		body: body && body !== 'file' ? await parseBody(body, event, mostBytes) : undefined,
		paging: readPaging(url),
		sorts: sorts ? readSorts(url, sorts) : []
	});
	return reply.send(result);
}
