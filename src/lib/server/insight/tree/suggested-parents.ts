import { sql } from 'kysely';
import type { SuggestedParent } from '$lib/contract/tag';
import { evidenceIn } from '$lib/server/insight/implications/evidence';
import type { IndexedScope } from '$lib/server/insight/item-search/item-index';
import { TagGraph, type TagNode } from '$lib/server/library/tags/graph';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { isAnyText, selectJson, type Scope } from '$lib/server/platform/database';
import { ParentClues, type Clue, type TreeName } from './parent-clues';

/** A parent is a broad tag. So outside the tree, only this many of the most used are tried. */
const MOST_USED = 2_000;
const MOST_SCORED = 3_000;
/** What a sort of clue is taken to be worth at first, and how many placed tags weigh as much as that. */
const PRIOR = { likely: 0.65, unlikely: 0.2, weight: 6 };
/** Better than even, with a margin for the error of the estimate. */
const LEAST_PRECISION = 0.55;

interface Row extends TreeName {
	id: string;
}

/**
 * A parent for each of these tags that has none, where a clue is right more often than not. Libraries
 * are organised differently, so each sort of clue is scored on the tags that this one has placed.
 */
export async function suggestParents(
	scope: IndexedScope,
	ids: string[]
): Promise<SuggestedParent[]> {
	const tags = await readCandidates(scope, ids);
	const clues = new ParentClues(tags, await evidenceIn(scope));
	const precisionOf = scoreClues(clues, tags);
	const [tree, wanted] = [new TagGraph<Row & TagNode>(async () => []), new Set(ids)];
	for (const tag of tags) tree.add({ ...tag, status: 'active', next: [] });

	return tags.flatMap((tag) => {
		if (tag.parent || !wanted.has(tag.id)) return [];
		const [best] = clues
			.of(tag)
			.filter(
				(clue) => precisionOf(clue) >= LEAST_PRECISION && !tree.isWithin(clue.parent, tag.key)
			)
			.sort((first, second) => precisionOf(second) - precisionOf(first));
		if (!best) return [];
		const { id, text } = tree.get(best.parent);
		return { tag_id: tag.id, parent: { id, text }, reason: best.reason() };
	});
}

function scoreClues(clues: ParentClues, tags: TreeName[]): (clue: Clue) => number {
	const placed = tags.filter(({ parent }) => parent);
	const step = Math.ceil(placed.length / MOST_SCORED);
	const scores = new Map<string, { right: number; all: number }>();
	for (const tag of placed.filter((_, at) => at % step === 0)) {
		for (const { sort, parent } of clues.of(tag)) {
			const { right = 0, all = 0 } = scores.get(sort) ?? {};
			scores.set(sort, { right: right + Number(parent === tag.parent), all: all + 1 });
		}
	}
	return ({ sort, isLikely }) => {
		const { right = 0, all = 0 } = scores.get(sort) ?? {};
		return (
			(right + PRIOR.weight * (isLikely ? PRIOR.likely : PRIOR.unlikely)) / (all + PRIOR.weight)
		);
	};
}

/** The tree, the most used tags and those that were asked about. Parents come last, and before them the most used. */
function readCandidates({ db, tenantId }: Scope, ids: string[]): Promise<Row[]> {
	const isOurs = sql`tenant_id = ${tenantId} and ${IS_ORDINARY}`;
	const parents = sql`select parent_key from tag where ${isOurs} and parent_key is not null`;
	return selectJson(
		db,
		sql`select key, id, text, parent_key as parent from tag where ${isOurs} and key = any(array(
				select key from tag where ${isOurs} and (parent_key is not null or group_flags > 0)
				union select key from tag where ${isOurs} and ${isAnyText('id', ids)}
				union (select key from tag where ${isOurs} order by usage_count desc, key limit ${MOST_USED})
				union ${parents}))
			order by key in (${parents}), usage_count, key`
	);
}
