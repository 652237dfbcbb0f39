import { serveHistory } from '$lib/server/exchange/replay/dispatch';
import type { RequestHandler } from './$types';

export const fallback: RequestHandler = (event) => serveHistory(event, event.params.path);
