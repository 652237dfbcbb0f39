import type { RequestEvent } from '@sveltejs/kit';
import { z } from 'zod';
import type { ReplaySource } from '$lib/contract/msr';
import { requireRole } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import { parseBody, parseQuery } from '$lib/server/platform/http';
import type { Settings } from '$lib/server/platform/settings';
import { forwardToMsr } from './msr-proxy';
import { MSR_ROUTES, type MsrRoute } from './routes';

const sourceChoice = z.object({ source: z.enum(['builtin', 'msr']).optional() });

/** The default comes first. */
export function replaySources({ MSR_URL }: Settings): ReplaySource[] {
	return MSR_URL ? ['msr', 'builtin'] : ['builtin'];
}

function admitTo({ request, locals }: RequestEvent, path: string): { route: MsrRoute; id: string } {
	// An id is plain, so that it cannot steer a forwarded request to another path.
	const matches = MSR_ROUTES.flatMap((route) => {
		const match = new RegExp(`^${route.path.replace('{id}', '([\\w-]+)')}$`).exec(path);
		return match ? { route, id: match[1] ?? '' } : [];
	});
	if (matches.length === 0) throw new AppError('ROUTE_NOT_FOUND');
	const found = matches.find(({ route }) => route.method === request.method);
	if (!found) throw new AppError('METHOD_NOT_ALLOWED', { method: request.method });
	if (found.route.role) requireRole(locals.actor, found.route.role);
	return found;
}

export function serveHistory(event: RequestEvent, path: string): Promise<Response> {
	const { route, id } = admitTo(event, path);
	return route.serve(event, id);
}

export async function serveChosenSource(event: RequestEvent, path: string): Promise<Response> {
	const { request, url, locals } = event;
	const address = locals.app.settings.MSR_URL;
	const { source } = parseQuery(sourceChoice, url);
	if (source === 'msr' && !address) throw new AppError('MSR_NOT_SET');
	if (source === 'builtin' || !address) return serveHistory(event, path);

	const { route } = admitTo(event, path);
	const query = new URLSearchParams(url.searchParams);
	query.delete('source');
	const hasBody = route.method !== 'GET' && route.path.startsWith('admin/');
	return forwardToMsr(address, locals, {
		method: route.method,
		path,
		query,
		body: hasBody ? await parseBody(z.looseObject({}), request) : undefined,
		signal: request.signal
	});
}
