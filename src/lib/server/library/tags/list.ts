import { sql, type RawBuilder } from 'kysely';
import { z } from 'zod';
import type { Page } from '$lib/contract/envelope';
import { recordId, searchText } from '$lib/contract/fields';
import { searchKey } from '$lib/contract/names';
import { TAG_STATUSES, type Tag, type TagSort } from '$lib/contract/tag';
import { countRows, inSnapshot, type Scope } from '$lib/server/platform/database';
import { pageOf, totalShownBy, type Paging, type Sort } from '$lib/server/platform/paging';
import { presentTag, SHOWN_STATUS, tagsByKey } from './stored-tags';

export const tagFilter = z.object({
	query: searchText.optional(),
	status: z.enum([...TAG_STATUSES, 'all']).default('active'),
	system: z.stringbool().optional(),
	pending: z.stringbool().optional(),
	merged_into: recordId.optional()
});

export function listTags(
	scope: Scope,
	{ query, status, system, pending, merged_into }: z.output<typeof tagFilter>,
	sorts: Sort<TagSort | 'description' | 'id' | 'occ_lock'>[],
	paging: Paging,
	among?: RawBuilder<boolean>
): Promise<Page<Tag>> {
	return inSnapshot(scope, async (snapshot) => {
		let matches = snapshot.db
			.selectFrom('tag')
			.where('tenant_id', '=', scope.tenantId)
			.where(
				status === 'active' ? 'status' : SHOWN_STATUS,
				'in',
				status === 'all' ? TAG_STATUSES : [status]
			);
		if (among) matches = matches.where(among);
		if (query) matches = matches.where(sql<boolean>`strpos(search_text, ${searchKey(query)}) > 0`);
		if (merged_into) {
			const survivor = sql`select key from tag where tenant_id = ${scope.tenantId} and id = ${merged_into}`;
			matches = matches.where(sql<boolean>`status = 'merged' and successor_key = (${survivor})`);
		}
		if (pending !== undefined) matches = matches.where('is_pending', '=', pending);
		if (system !== undefined) matches = matches.where('is_system', '=', system);

		let ordered = matches.select('key');
		for (const { field, direction } of sorts) {
			const column = field === 'text' ? 'search_text' : field;
			ordered = ordered.orderBy(column, (order) => order[direction]().nullsLast());
		}
		const rows = await ordered
			.orderBy('search_text')
			.orderBy('key')
			.limit(paging.size)
			.offset(paging.offset)
			.execute();
		const total = totalShownBy(rows, paging) ?? (await countRows(matches));

		const keys = rows.map(({ key }) => key);
		const tags = await tagsByKey(snapshot, keys);
		return pageOf(keys.flatMap((key) => tags.get(key) ?? []).map(presentTag), paging, total);
	});
}
