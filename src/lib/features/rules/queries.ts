import { apiQuery, type ApiQuery } from '$lib/shared/api/query';

/** With a tag, only the rules that name it. */
export function rulesQuery(tagId?: () => string): ApiQuery<'GET /api/rules'> {
	return apiQuery('GET /api/rules', () => ({ params: { tag_id: tagId?.() } }));
}
