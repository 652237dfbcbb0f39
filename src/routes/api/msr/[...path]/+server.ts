import { serveChosenSource } from '$lib/server/exchange/replay/dispatch';
import type { RequestHandler } from './$types';

export const fallback: RequestHandler = (event) => serveChosenSource(event, event.params.path);
