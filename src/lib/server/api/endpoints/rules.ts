import { recordId } from '$lib/contract/fields';
import { rule } from '$lib/contract/rule';
import { z } from '$lib/contract/zod';
import { listRules } from '$lib/server/library/rules/list';
import { endpoint } from '../endpoint';
import { list } from '../replies';

export const RULE_ENDPOINTS = [
	endpoint('GET /api/rules', {
		summary: 'The rules, oldest first',
		access: 'anyone',
		query: z.object({ tag_id: recordId.optional().describe('Only the rules that name this tag') }),
		reply: list(rule),
		handle: ({ locals, query }) => listRules(locals, query.tag_id)
	})
];
