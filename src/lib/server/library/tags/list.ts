import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import { searchKey } from '$lib/contract/text-keys';
import { TAG_STATUSES, type Tag, type TagSort } from '$lib/contract/tag';
import type { TagFilter } from '$lib/contract/tag-filter';
import {
	countRows,
	inSnapshot,
	opaqueKeyArray,
	selectJson,
	type Scope
} from '$lib/server/platform/database';
import { pageOf, totalShownBy, type Paging, type Sort } from '$lib/server/platform/paging';
import type { Tables } from '$lib/server/platform/tables';
import { matchingPattern } from './patterns';
import { presentTag, SHOWN_STATUS, tagsByKey } from './stored-tags';

/** `among` stands for the filter's `only`, whose sets are worked out above this layer. */
export async function tagsMatching(
	{ db, tenantId }: Scope,
	{
		query,
		pattern,
		parent_id,
		status = 'active',
		system,
		pending,
		merged_into
	}: Omit<TagFilter, 'only'>,
	among?: RawBuilder<boolean>
): Promise<SelectQueryBuilder<Tables, 'tag', object>> {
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
	const keyOf = (id: string): RawBuilder<number> =>
		sql`(select key from tag where tenant_id = ${tenantId} and id = ${id})`;
	if (merged_into)
		matches = matches.where(
			sql<boolean>`status = 'merged' and successor_key = ${keyOf(merged_into)}`
		);
	if (parent_id) matches = matches.where('parent_key', '=', keyOf(parent_id));
	if (pending !== undefined) matches = matches.where('is_pending', '=', pending);
	if (system !== undefined) matches = matches.where('is_system', '=', system);
	if (!pattern) return matches;
	// PostgreSQL's own expressions have another syntax, and can backtrack.
	const names = await selectJson<{ key: number; text: string }>(
		db,
		matches.select(['key', 'text'])
	);
	const keys = (await matchingPattern(pattern, names)).map(({ key }) => key);
	return db.selectFrom('tag').where(sql<boolean>`key = any(${opaqueKeyArray(keys)})`);
}

export function listTags(
	scope: Scope,
	filter: Omit<TagFilter, 'only'>,
	sorts: Sort<TagSort | 'description' | 'id' | 'occ_lock'>[],
	paging: Paging,
	among?: RawBuilder<boolean>
): Promise<Page<Tag>> {
	return inSnapshot(scope, async (snapshot) => {
		const matches = await tagsMatching(snapshot, filter, among);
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
