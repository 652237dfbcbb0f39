import { newView, view, viewUpdate } from '$lib/contract/view';
import * as views from '$lib/server/insight/views/views';
import { endpoint } from '../endpoint';
import { list, one } from '../replies';

export const VIEW_ENDPOINTS = [
	endpoint('GET /api/views', {
		summary: 'The caller’s saved views, by name',
		access: 'anyone',
		reply: list(view),
		handle: ({ locals }) => views.listViews(locals)
	}),
	endpoint('POST /api/views', {
		summary: 'Saves a filter under a name',
		access: 'anyone',
		body: newView,
		reply: one(view),
		handle: ({ locals, body }) => views.createView(locals, body)
	}),
	endpoint('GET /api/views/{id}', {
		summary: 'One saved view',
		access: 'anyone',
		reply: one(view),
		handle: ({ locals, path }) => views.readView(locals, path.id)
	}),
	endpoint('PATCH /api/views/{id}', {
		summary: 'Changes a saved view',
		access: 'anyone',
		body: viewUpdate,
		reply: one(view),
		handle: ({ locals, path, body }) => views.updateView(locals, path.id, body)
	}),
	endpoint('DELETE /api/views/{id}', {
		summary: 'Deletes a saved view',
		access: 'anyone',
		reply: one(view),
		handle: ({ locals, path }) => views.deleteView(locals, path.id)
	})
];
