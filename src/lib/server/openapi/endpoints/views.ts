import { z } from 'zod';
import { newView, VIEW_LISTS, viewUpdate, type View } from '$lib/contract/view';
import { get, post, type Endpoint } from '../endpoint';
import { list, one } from '../shapes';

const filter = z.looseObject({}).nullable();
const view = z
	.looseObject({
		id: z.uuid(),
		name: z.string(),
		list: z.enum(VIEW_LISTS),
		sort: z.string().nullable(),
		filter,
		lost_tags: z.array(
			z.looseObject({
				text: z.string(),
				id: z.string().nullable(),
				replacement: z.string().nullable()
			})
		),
		proposed_filter: filter
	})
	.meta({ id: 'View' }) satisfies z.ZodType<View>;

const path = '/api/views/{id}';

export const VIEW_ENDPOINTS: Endpoint[] = [
	get('/api/views', 'The caller’s saved views', list(view)),
	post('/api/views', 'Save a filter under a name', one(view), { body: newView }),
	get(path, 'One saved view', one(view)),
	{ method: 'PATCH', path, summary: 'Change a saved view', reply: one(view), body: viewUpdate },
	{ method: 'DELETE', path, summary: 'Delete a saved view', reply: one(view) }
];
