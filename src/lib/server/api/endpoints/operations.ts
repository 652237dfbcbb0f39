import { historyFilter } from '$lib/contract/history-filter';
import { effect, itemChange, operation, tagChange } from '$lib/contract/operation';
import { person } from '$lib/contract/operation-ref';
import { changesQuery, eventsQuery } from '$lib/contract/queries';
import { submittedRequest } from '$lib/contract/requests';
import { previewOperation } from '$lib/server/engine/operations/preview';
import {
	cancelOperation,
	getOperation,
	submitOperation
} from '$lib/server/engine/operations/submit';
import { streamEvents } from '$lib/server/insight/events/event-stream';
import { listItemChanges } from '$lib/server/insight/history/item-changes';
import { listHistory, listPeople } from '$lib/server/insight/history/list';
import { listTagChanges } from '$lib/server/insight/history/tag-changes';
import { endpoint } from '../endpoint';
import { accepted, list, one, page, raw } from '../replies';

export const OPERATION_ENDPOINTS = [
	endpoint('POST /api/operations', {
		summary: 'Makes a change. Most kinds that curate tags are for administrators',
		access: 'editor',
		startsOperation: true,
		body: submittedRequest,
		reply: accepted(operation),
		handle: ({ locals, request, body }) => submitOperation(locals, body, request.headers)
	}),
	endpoint('POST /api/operations/preview', {
		summary: 'Says what a change would do',
		access: 'editor',
		isRead: true,
		body: submittedRequest,
		reply: one(effect),
		handle: ({ locals, body }) => previewOperation(locals, body)
	}),
	endpoint('POST /api/operations/{id}/cancel', {
		summary: 'Asks an operation to stop',
		access: 'editor',
		reply: accepted(operation),
		handle: ({ locals, path }) => cancelOperation(locals, path.id)
	}),
	endpoint('GET /api/operations', {
		summary: 'History. Refused requests are left out unless `status` or `correlation_id` is given',
		access: 'staff',
		query: historyFilter,
		sorts: ['created_at'],
		reply: page(operation),
		handle: ({ locals, query, sorts, paging }) => listHistory(locals, query, sorts, paging)
	}),
	endpoint('GET /api/operations/{id}', {
		summary: 'One operation',
		access: 'staff',
		reply: one(operation),
		handle: ({ locals, path }) => getOperation(locals, path.id)
	}),
	endpoint('GET /api/operations/{id}/tags', {
		summary: 'The tags that it changed, or skipped',
		access: 'staff',
		query: changesQuery,
		reply: page(tagChange),
		handle: ({ locals, path, query, paging }) =>
			listTagChanges(locals, path.id, query.skipped, paging)
	}),
	endpoint('GET /api/operations/{id}/items', {
		summary: 'The items that it changed, or skipped',
		access: 'staff',
		query: changesQuery,
		reply: page(itemChange),
		handle: ({ locals, path, query, paging }) =>
			listItemChanges(locals, path.id, query.skipped, paging)
	}),
	endpoint('GET /api/operations/people', {
		summary: 'Everyone who has made a change',
		access: 'staff',
		reply: list(person),
		handle: ({ locals }) => listPeople(locals)
	}),
	endpoint('GET /api/events', {
		summary: 'An event for each operation that ends',
		access: 'anyone',
		isPolled: true,
		query: eventsQuery,
		reply: raw('text/event-stream'),
		handle: ({ locals, request, query }) =>
			streamEvents(locals, locals.app.endedOperations, {
				lastEventId: request.headers.get('last-event-id'),
				backMs: query.back_ms
			})
	})
];
