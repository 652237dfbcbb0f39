import { downloadOptions, sendFile } from '$lib/server/exchange/sources/send-file';
import { parseQuery } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals, params, url }) =>
	sendFile(locals, locals.app.remotes, params.id, parseQuery(downloadOptions, url));
