import { z } from 'zod';
import { changesQuery, eventsQuery } from '$lib/contract/queries';
import { operationRequest } from '$lib/contract/requests';
import { historyFilter } from '$lib/server/insight/history/list';
import { get, paging, post, sorting, type Endpoint } from '../endpoint';
import { count, effect, item, list, one, operation, page, person, tagRef } from '../shapes';

const values = z.looseObject({}).nullable();
const edit = z.looseObject({ before: values, after: values }).optional();
const tagChange = z.looseObject({
	tag: tagRef,
	edit,
	items_added: count,
	items_removed: count,
	skip_reason: z.string().nullable()
});
const itemChange = z.looseObject({
	item: item
		.pick({ id: true, type: true, ref: true, title: true })
		.extend({ is_deleted: z.boolean() }),
	edit,
	added: z.array(tagRef),
	removed: z.array(tagRef),
	relabelled: z.array(tagRef),
	skip_reason: z.string().nullable()
});

export const OPERATION_ENDPOINTS: Endpoint[] = [
	get('/api/events', 'An event for each operation that ends', 'events', eventsQuery.shape),
	post('/api/operations', 'Makes a change', one(operation), {
		body: operationRequest,
		startsOperation: true
	}),
	post('/api/operations/preview', 'Says what a change would do', one(effect), {
		body: operationRequest
	}),
	post('/api/operations/{id}/cancel', 'Asks an operation to stop', one(operation)),
	get('/api/operations', 'History, newest first', page(operation), {
		...historyFilter.shape,
		...sorting(['created_at'])
	}),
	get('/api/operations/{id}', 'One operation', one(operation)),
	get('/api/operations/{id}/tags', 'The tags that it changed, or skipped', page(tagChange), {
		...changesQuery.shape,
		...paging
	}),
	get('/api/operations/{id}/items', 'The items that it changed, or skipped', page(itemChange), {
		...changesQuery.shape,
		...paging
	}),
	get('/api/operations/people', 'Everyone who has made a change', list(person))
];
