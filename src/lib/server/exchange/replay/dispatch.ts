import { z } from 'zod';
import type { ReplaySource } from '$lib/contract/msr';
import { AppError } from '$lib/server/platform/errors';
import { parseBody, type Incoming } from '$lib/server/platform/http';
import type { Settings } from '$lib/server/platform/settings';
import { forwardToMsr } from './msr-proxy';
import type { MsrRoute } from './routes';

/** The default comes first. */
export function replaySources({ MSR_URL }: Settings): ReplaySource[] {
	return MSR_URL ? ['msr', 'builtin'] : ['builtin'];
}

export async function serveChosenSource(
	incoming: Incoming,
	route: MsrRoute,
	id: string,
	source?: ReplaySource
): Promise<Response> {
	const { request, url, locals } = incoming;
	const address = locals.app.settings.MSR_URL;
	if (source === 'msr' && !address) throw new AppError('MSR_NOT_SET');
	if (source === 'builtin' || !address) return route.serve(incoming, id);

	// Any other id could steer the forwarded request to another path.
	if (!/^[\w-]*$/.test(id)) throw new AppError('ROUTE_NOT_FOUND');
	const query = new URLSearchParams(url.searchParams);
	query.delete('source');
	const hasBody = route.method !== 'GET' && route.path.startsWith('admin/');
	return forwardToMsr(address, locals, {
		method: route.method,
		path: route.path.replace('{id}', id),
		query,
		body: hasBody ? await parseBody(z.looseObject({}), incoming) : undefined,
		signal: request.signal
	});
}
