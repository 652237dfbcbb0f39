import { download } from '$lib/server/export/download';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals, url }) =>
	download(locals, url, { ...locals, translate: locals.app.translate });
