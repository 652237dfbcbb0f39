import { sql } from 'kysely';
import { LIKELY_SCORE, type DuplicateGroup, type DuplicatePair } from '$lib/contract/duplicates';
import type { Page } from '$lib/contract/envelope';
import type { Tag } from '$lib/contract/tag';
import { presentTag, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { keyArray, type Scope } from '$lib/server/platform/database';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import { filterGroups, type DuplicateFilter } from './filter';
import type { Findings } from './finder';
import { asGroup, groupsOf, type Group } from './groups';
import { survivorFirst } from './survivor';

export async function listPairs(
	scope: Scope,
	findings: Findings,
	filter: DuplicateFilter,
	paging: Paging
): Promise<Page<DuplicatePair>> {
	const pairs = await filterGroups(scope, findings.pairs.map(asGroup), findings, filter);
	const rows = (await presentPage(scope, pairs, paging)).map(({ tags, reasons, ...rest }) => ({
		tags: tags as [Tag, Tag],
		reason: reasons.join(),
		...rest
	}));
	return pageOf(rows, paging, pairs.length);
}

export async function listGroups(
	scope: Scope,
	findings: Findings,
	filter: DuplicateFilter,
	paging: Paging
): Promise<Page<DuplicateGroup>> {
	const groups = await filterGroups(scope, groupsOf(findings), findings, filter);
	const { offset, size } = paging;
	const titles = await sampleTitles(
		scope,
		groups.slice(offset, offset + size).flatMap(({ keys }) => keys)
	);
	const rows = (await presentPage(scope, groups, paging)).map((group) => ({
		...group,
		titles: Object.fromEntries(
			group.tags.filter(({ id }) => titles.has(id)).map(({ id }) => [id, titles.get(id) as string])
		)
	}));
	return pageOf(rows, paging, groups.length);
}

/** By tag id, the title of its newest item. */
async function sampleTitles({ db }: Scope, keys: number[]): Promise<Map<string, string>> {
	const { rows } = await sql<{ id: string; title: string }>`
		select id, title from tag, lateral (
			select title from item__tag join item on item.key = item_key
			where tag_key = tag.key and not is_deleted order by item_key desc limit 1
		) as newest where key = any(${keyArray(keys)})`.execute(db);
	return new Map(rows.map(({ id, title }) => [id, title]));
}

async function presentPage(
	scope: Scope,
	all: Group[],
	{ offset, size }: Paging
): Promise<Omit<DuplicateGroup, 'titles'>[]> {
	const groups = all.slice(offset, offset + size);
	const stored = await tagsByKey(
		scope,
		groups.flatMap(({ keys }) => keys)
	);
	return groups
		.map(({ keys, reasons, differences, score, narrowerKey }) => {
			const active = keys
				.flatMap((key) => stored.get(key) ?? [])
				.filter(({ state }) => state.status === 'active');
			const narrower = active.find(({ key, parentId }) => key === narrowerKey && !parentId);
			const tags = survivorFirst(active.map(presentTag), differences);
			// A doubtful pair is more often a subject and its part, and the subject is the one to keep.
			if (score < LIKELY_SCORE && tags[0]?.id === narrower?.id && !tags[1]?.is_pending)
				tags.reverse();
			return { tags, reasons, score, narrower_id: narrower?.id ?? null };
		})
		.filter(({ tags }) => tags.length > 1);
}
