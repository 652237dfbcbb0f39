import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import { searchKey } from '$lib/contract/text-keys';
import { TAG_STATUSES, type Tag, type TagSort } from '$lib/contract/tag';
import type { TagFilter } from '$lib/contract/tag-filter';
import { countRows, inSnapshot, type Scope } from '$lib/server/platform/database';
import { pageOf, totalShownBy, type Paging, type Sort } from '$lib/server/platform/paging';
import type { Tables } from '$lib/server/platform/tables';
import { presentTag, SHOWN_STATUS, tagsByKey } from './stored-tags';

/** `among` stands for the filter's `only`, whose sets are worked out above this layer. */
export function tagsMatching(
	{ db, tenantId }: Scope,
	{ query, status = 'active', system, pending, merged_into }: Omit<TagFilter, 'only'>,
	among?: RawBuilder<boolean>
): SelectQueryBuilder<Tables, 'tag', object> {
	let matches = db
		.selectFrom('tag')
		.where('tenant_id', '=', tenantId)
		.where(
			status === 'active' ? 'status' : SHOWN_STATUS,
			'in',
			status === 'all' ? TAG_STATUSES : [status]
		);
	if (among) matches = matches.where(among);
	if (query) matches = matches.where(sql<boolean>`strpos(search_text, ${searchKey(query)}) > 0`);
	if (merged_into) {
		const survivor = sql`select key from tag where tenant_id = ${tenantId} and id = ${merged_into}`;
		matches = matches.where(sql<boolean>`status = 'merged' and successor_key = (${survivor})`);
	}
	if (pending !== undefined) matches = matches.where('is_pending', '=', pending);
	if (system !== undefined) matches = matches.where('is_system', '=', system);
	return matches;
}

export function listTags(
	scope: Scope,
	filter: Omit<TagFilter, 'only'>,
	sorts: Sort<TagSort | 'description' | 'id' | 'occ_lock'>[],
	paging: Paging,
	among?: RawBuilder<boolean>
): Promise<Page<Tag>> {
	return inSnapshot(scope, async (snapshot) => {
		const matches = tagsMatching(snapshot, filter, among);
		let ordered = matches.select('key');
		for (const { field, direction } of sorts) {
			const column = field === 'text' ? 'sort_key' : field;
			ordered = ordered.orderBy(column, (order) => order[direction]().nullsLast());
		}
		const rows = await ordered
			.orderBy('sort_key')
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
