import { z } from 'zod';
import { exportOptions } from '$lib/contract/export';
import { importOptions } from '$lib/contract/import';
import { ITEM_SORTS } from '$lib/contract/item';
import { itemFilter } from '$lib/contract/item-filter';
import { LIMITS } from '$lib/contract/limits';
import { operationRequest } from '$lib/contract/requests';
import { TAG_SORTS } from '$lib/contract/tag';
import { historyFilter } from '$lib/server/history/list';
import { tagFilter } from '$lib/server/tags/list';
import * as shapes from './shapes';

export interface Endpoint {
	method: 'get' | 'post';
	path: string;
	summary: string;
	query?: z.ZodRawShape;
	body?: z.ZodType | 'file';
	reply: z.ZodType | 'file';
	/** Takes an Idempotency-Key, and may answer 202. */
	startsOperation?: boolean;
}

const { one, page } = shapes;
const paging = {
	page: z.int().min(1).default(1),
	size: z.int().min(1).max(LIMITS.pageSize).default(10)
};
const sorting = (fields: readonly string[]): z.ZodRawShape => ({
	...paging,
	sort: z
		.string()
		.optional()
		.describe(`field,asc or field,desc, of ${fields.join(', ')}`)
});
const text = z.string().optional();

function get(
	path: string,
	summary: string,
	reply: Endpoint['reply'],
	query?: z.ZodRawShape
): Endpoint {
	return { method: 'get', path, summary, reply, query };
}

/** The routes for scripts. Those that only the console's pages need are left out. */
export const ENDPOINTS: Endpoint[] = [
	get('/api/me', 'The caller, their tenant and their roles', one(shapes.me)),
	get('/api/policy', 'The rules for new tags', one(shapes.policy)),
	get('/api/tags', 'Tags; the active ones by default', page(shapes.tag), {
		...tagFilter.shape,
		...sorting(TAG_SORTS)
	}),
	get('/api/tags/{id}', 'One tag, whatever its status', one(shapes.tag)),
	get(
		'/api/tags/resolve',
		'The active tag that a name, an old name or an id stands for',
		one(shapes.tag),
		{ text, id: text }
	),
	get('/api/tags/suggest', 'Active tags that match, best first', page(shapes.suggestion), {
		query: text,
		size: paging.size
	}),
	get('/api/tags/duplicates', 'Likely duplicates, best first', page(shapes.duplicatePair), paging),
	get('/api/items', 'Items that match the filters', page(shapes.item), {
		...itemFilter.shape,
		...sorting(ITEM_SORTS)
	}),
	get('/api/items/{id}', 'One item', one(shapes.item)),
	get('/api/items/facets', 'Types and tags among the items that match', one(shapes.facets), {
		...itemFilter.shape,
		size: paging.size
	}),
	get('/api/export', 'A file of items, of the vocabulary or of the history', 'file', {
		...exportOptions.shape,
		...itemFilter.shape
	}),
	get('/api/operations', 'History, newest first', page(shapes.operation), {
		...historyFilter.shape,
		...sorting(['created_at'])
	}),
	get('/api/operations/{id}', 'One operation', one(shapes.operation)),
	get('/api/support/{correlation_id}', 'What happened in a request', one(z.looseObject({}))),
	{
		method: 'post',
		path: '/api/operations',
		summary: 'Makes a change',
		body: operationRequest,
		reply: one(shapes.operation),
		startsOperation: true
	},
	{
		method: 'post',
		path: '/api/operations/preview',
		summary: 'Says what a change would do',
		body: operationRequest,
		reply: one(shapes.effect)
	},
	{
		method: 'post',
		path: '/api/operations/{id}/cancel',
		summary: 'Asks an operation to stop',
		reply: one(shapes.operation)
	},
	{
		method: 'post',
		path: '/api/imports',
		summary: 'Imports the file in the body, or with dry_run previews it',
		query: importOptions.shape,
		body: 'file',
		reply: one(z.union([shapes.operation, shapes.effect])),
		startsOperation: true
	}
];
