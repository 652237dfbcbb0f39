import { sql } from 'kysely';
import { SURE_SCORE, type DuplicateGroup, type DuplicatePair } from '$lib/contract/duplicates';
import type { Page } from '$lib/contract/envelope';
import type { Tag } from '$lib/contract/tag';
import { presentTag, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import { distinction } from './distinct';
import type { Findings } from './finder';

interface Group {
	keys: number[];
	reasons: string[];
	score: number;
}

export async function listPairs(
	scope: Scope,
	{ pairs }: Findings,
	paging: Paging
): Promise<Page<DuplicatePair>> {
	const page = await presentPage(scope, pairs, paging);
	const rows = page.map(({ tags, reason, score }) => ({ tags: tags as [Tag, Tag], reason, score }));
	return pageOf(rows, paging, pairs.length);
}

/** Keeps the pairs in which a tag awaits review. */
export async function pendingFindings(scope: Scope, findings: Findings): Promise<Findings> {
	const pending = new Set(
		await selectKeys(
			scope.db,
			sql`select key from tag where tenant_id = ${scope.tenantId} and is_pending`
		)
	);
	const pairs = findings.pairs.filter(({ keys }) => keys.some((key) => pending.has(key)));
	return { ...findings, pairs };
}

export async function listGroups(
	scope: Scope,
	findings: Findings,
	leastScore: number,
	paging: Paging
): Promise<Page<DuplicateGroup>> {
	const groups = groupsOf(findings).filter(({ score }) => score >= leastScore);
	const page = await presentPage(scope, groups, paging);
	return pageOf(
		page.map(({ tags, reasons, score }) => ({ tags, reasons, score })),
		paging,
		groups.length
	);
}

/** Sure pairs join into groups. A less sure one stays a pair, or a chain of them would join strangers. */
export function groupsOf({ pairs, distinctions }: Findings): Group[] {
	const groupOf = new Map<number, Group>();
	const groups = new Set<Group>();
	const proposed = new Set<string>();
	for (const { keys, reason, score } of pairs) {
		const alone = (key: number): Group => ({ keys: [key], reasons: [], score });
		const one = groupOf.get(keys[0]) ?? alone(keys[0]);
		const other = groupOf.get(keys[1]) ?? alone(keys[1]);
		const between = distinction(one.keys[0] ?? 0, other.keys[0] ?? 0);
		const areKeptApart = one.keys.some((key) =>
			other.keys.some((otherKey) => distinctions.has(distinction(key, otherKey)))
		);
		if (one === other || areKeptApart || proposed.has(between)) continue;
		if (score < SURE_SCORE) {
			proposed.add(between);
			groups.add({ keys, reasons: [reason], score });
			continue;
		}
		const [kept, absorbed] = groups.has(one) ? [one, other] : [other, one];
		kept.keys.push(...absorbed.keys);
		Object.assign(kept, {
			score,
			reasons: [...new Set([...kept.reasons, ...absorbed.reasons, reason])]
		});
		groups.add(kept).delete(absorbed);
		for (const key of kept.keys) groupOf.set(key, kept);
	}
	return [...groups];
}

async function presentPage<Row extends { keys: number[]; score: number }>(
	scope: Scope,
	all: Row[],
	{ offset, size }: Paging
): Promise<(Row & { tags: Tag[] })[]> {
	const rows = all.slice(offset, offset + size);
	const stored = await tagsByKey(
		scope,
		rows.flatMap(({ keys }) => keys)
	);
	return rows
		.map((row) => {
			const active = row.keys
				.flatMap((key) => stored.get(key) ?? [])
				.filter(({ state }) => state.status === 'active');
			return {
				...row,
				score: Math.round(row.score * 100) / 100,
				tags: active.map(presentTag).sort(survivorFirst)
			};
		})
		.filter(({ tags }) => tags.length > 1);
}

/** The most used; then one that is approved, described, or written as people write. */
function survivorFirst(one: Tag, other: Tag): number {
	const merits = (tag: Tag): number[] => [
		Number(!tag.is_pending),
		tag.usage_count,
		Number(tag.description !== ''),
		Number(tag.text.includes(' ')),
		-tag.text.length
	];
	const theirs = merits(other);
	return (
		merits(one)
			.map((merit, at) => (theirs[at] ?? 0) - merit)
			.find((difference) => difference !== 0) ?? 0
	);
}
