import { recordId } from '$lib/contract/fields';
import { implication, rule } from '$lib/contract/rule';
import { count, z } from '$lib/contract/zod';
import { suggestImplications } from '$lib/server/insight/implications/suggest';
import { countRunningRules, listRules } from '$lib/server/library/rules/list';
import { endpoint } from '../endpoint';
import { list, one } from '../replies';

export const RULE_ENDPOINTS = [
	endpoint('GET /api/rules', {
		summary: 'The rules, oldest first',
		access: 'anyone',
		query: z.object({ tag_id: recordId.optional().describe('Only the rules that name this tag') }),
		reply: list(rule),
		handle: ({ locals, query }) => listRules(locals, query.tag_id)
	}),
	endpoint('GET /api/rules/count', {
		summary: 'How many rules are running',
		access: 'anyone',
		reply: one(z.object({ running: count })),
		handle: async ({ locals }) => ({ running: await countRunningRules(locals) })
	}),
	endpoint('GET /api/rules/implications', {
		summary: 'Tags that nearly always come with a broader one, and have no rule for it',
		access: 'administrator',
		reply: list(implication),
		handle: ({ locals }) => locals.app.itemIndex.read(locals, suggestImplications)
	})
];
