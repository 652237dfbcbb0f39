import { eventsQuery } from '$lib/contract/queries';
import { streamEvents } from '$lib/server/insight/events/event-stream';
import { parseQuery } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals, request, url }) =>
	streamEvents(locals, locals.app.endedOperations, {
		lastEventId: request.headers.get('last-event-id'),
		backMs: parseQuery(eventsQuery, url).back_ms
	});
