import { replaySources } from '$lib/server/exchange/replay/dispatch';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals }) => reply(replaySources(locals.app.settings));
