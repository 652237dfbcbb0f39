import { sql, type RawBuilder } from 'kysely';
import type { TagCount } from '$lib/contract/item';
import type { Overview, Shortlist } from '$lib/contract/overview';
import type { TagSet } from '$lib/contract/tag-filter';
import type { PersonalScope } from '$lib/server/insight/discovery/marks';
import type { IndexedScope, ItemIndex } from '$lib/server/insight/item-search/item-index';
import { search } from '$lib/server/insight/item-search/search';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { isInSet } from './tag-sets';
import { taggingByDay, trends } from './tagging';

const SHORTLIST = 5;

export async function readOverview(
	scope: PersonalScope,
	itemIndex: ItemIndex,
	utcOffset: number
): Promise<Overview> {
	const [items, vocabulary, trending, tagging] = await Promise.all([
		itemIndex.read(scope, countItems),
		readVocabulary(scope),
		readTrending(scope),
		taggingByDay(scope, utcOffset)
	]);
	return { items, ...vocabulary, trending, tagging };
}

async function countItems(scope: IndexedScope): Promise<Overview['items']> {
	const all = await search(scope, { filter: {} });
	const untagged = await search(scope, { filter: { untagged: true } });
	return { total: all.size, untagged: untagged.size };
}

async function readVocabulary(
	scope: PersonalScope
): Promise<Pick<Overview, 'tags' | 'most_used' | 'unused' | 'stale'>> {
	const tags = scope.db.selectFrom('tag').where('tenant_id', '=', scope.tenantId);
	const size = (set: TagSet): RawBuilder<number> =>
		sql`count(*) filter (where ${isInSet(scope, set)})`;
	const { unused, stale, ...figures } = await tags
		.where(IS_ORDINARY)
		.select([
			sql<number>`count(*)`.as('total'),
			sql<number>`coalesce(sum(usage_count), 0)`.as('uses'),
			sql<number>`count(*) filter (where is_pending)`.as('pending'),
			size('once').as('once'),
			size('unused').as('unused'),
			size('stale').as('stale')
		])
		.executeTakeFirstOrThrow();

	const mostUsed = (among: RawBuilder<boolean>): Promise<TagCount[]> =>
		tags
			.where(among)
			.select(['id', 'text', 'usage_count as count'])
			.orderBy('usage_count', 'desc')
			.orderBy('sort_key')
			.limit(SHORTLIST)
			.execute();
	const shortlist = async (set: TagSet, total: number): Promise<Shortlist> => ({
		total,
		tags: total > 0 ? await mostUsed(isInSet(scope, set)) : []
	});
	return {
		tags: figures,
		most_used: await mostUsed(sql`${IS_ORDINARY} and usage_count > 0`),
		unused: await shortlist('unused', unused),
		stale: await shortlist('stale', stale)
	};
}

async function readTrending(scope: PersonalScope): Promise<Shortlist> {
	const { rows } = await sql<TagCount & { total: number }>`
		select id, text, gain as count, count(*) over () as total
		from (${trends(scope)}) as gains join tag on tag.key = tag_key
		where ${isInSet(scope, 'trending')}
		order by gain desc, sort_key limit ${SHORTLIST}`.execute(scope.db);
	return {
		total: rows[0]?.total ?? 0,
		tags: rows.map(({ id, text, count }) => ({ id, text, count }))
	};
}
