import { reply } from '$lib/server/platform/http';
import { replaySources } from '$lib/server/replay/dispatch';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals }) => reply(replaySources(locals.app.settings));
