import { serveHistory } from '$lib/server/replay/dispatch';
import type { RequestHandler } from './$types';

export const fallback: RequestHandler = (event) => serveHistory(event, event.params.path);
