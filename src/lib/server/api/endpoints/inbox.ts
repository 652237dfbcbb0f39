import { inboxCount, inboxRow } from '$lib/contract/inbox';
import { countInbox, listInbox } from '$lib/server/inbox/inbox';
import { endpoint } from '../endpoint';
import { one, page } from '../replies';

export const INBOX_ENDPOINTS = [
	endpoint('GET /api/inbox', {
		summary: 'What needs an administrator, with what blocks work first',
		access: 'administrator',
		reply: page(inboxRow),
		handle: ({ locals, paging }) =>
			listInbox(locals, locals.app.duplicates, locals.app.itemIndex, paging)
	}),
	endpoint('GET /api/inbox/count', {
		summary: 'How many rows the inbox has',
		access: 'anyone',
		isPolled: true,
		reply: one(inboxCount),
		handle: ({ locals }) => countInbox(locals, locals.app.itemIndex)
	})
];
