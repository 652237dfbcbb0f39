import { sql } from 'kysely';
import { counted } from '$lib/contract/wording';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import { keyArray, type Scope } from '$lib/server/platform/database';
import type { NamePair } from './compare-names';
import { groupBy, pairsWithin } from './rule';
import { ACRONYM_REASON } from './rules/acronyms';
import { OFFSHOOT_SCORE } from './rules/added-words';
import { TYPO_REASON } from './rules/typos';

const LEAST_SCORE = 0.45;
/** Fewer items than this overlap by chance. */
const LEAST_USAGE_FOR_OVERLAP = 5;
const LEAST_OVERLAP = 0.8;
const OVERLAP_SCORE = 0.48;

type Keys = NamePair['keys'];
type Usage = (key: number) => number;

/** Weighs what the names suggest against how the tags are used, and adds tags that go together. */
export async function weighPairs(
	scope: Scope,
	pairs: NamePair[],
	usageOf: Usage
): Promise<NamePair[]> {
	const uses = ({ keys }: { keys: Keys }): Keys => [
		Math.min(...keys.map(usageOf)),
		Math.max(...keys.map(usageOf))
	];
	const named = new Set(pairs.map(({ keys }) => keys.join()));
	const doubtful = pairs.filter((pair) => pair.reason === ACRONYM_REASON && uses(pair)[0] > 1);
	const companions = (await likelyCompanions(scope))
		.filter((keys) => !named.has(keys.join()))
		.filter((keys) => uses({ keys })[0] >= uses({ keys })[1] * LEAST_OVERLAP);
	const shared = await countSharedItems(
		scope,
		[...doubtful.map(({ keys }) => keys), ...companions],
		usageOf
	);
	const sharedBy = (keys: Keys): number => shared.get(keys.join()) ?? 0;

	const weighed = pairs.flatMap((pair): NamePair | [] => {
		const [fewer, more] = uses(pair);
		// A slip, or a stray variant, is rare beside the real name. Two names in good use are two things.
		const isRare = fewer <= 2 || fewer * 20 <= more;
		if (pair.reason === TYPO_REASON && !isRare) return [];
		if (pair.score === OFFSHOOT_SCORE && fewer > 2) return [];
		const both = sharedBy(pair.keys);
		if (both < 2 || both < fewer / 10) return pair;
		return {
			...pair,
			score: Math.max(pair.score, 0.8),
			reason: `${pair.reason}, and ${counted(both, 'item')} have both`
		};
	});
	const overlapping = companions
		.filter(
			(keys) =>
				sharedBy(keys) >= (usageOf(keys[0]) + usageOf(keys[1]) - sharedBy(keys)) * LEAST_OVERLAP
		)
		.map((keys) => ({
			keys,
			score: OVERLAP_SCORE,
			reason: `They are on nearly the same items: ${counted(sharedBy(keys), 'item')} have both`
		}));
	return [...weighed, ...overlapping].filter(({ score }) => score >= LEAST_SCORE);
}

/** Tags on nearly the same items almost always share their first item or their last. */
async function likelyCompanions({ db, tenantId }: Scope): Promise<Keys[]> {
	const { rows } = await sql<{ key: number; first: number; last: number }>`
		select key, (select min(item_key) from item__tag where tag_key = key) as first,
			(select max(item_key) from item__tag where tag_key = key) as last
		from tag where tenant_id = ${tenantId} and ${IS_ORDINARY}
			and usage_count >= ${LEAST_USAGE_FOR_OVERLAP} order by key`.execute(db);
	const grouping = groupBy(rows, ({ first, last }) => [`first ${first}`, `last ${last}`]);
	let step = grouping.next();
	while (!step.done) step = grouping.next();
	const pairs = [...pairsWithin(step.value.values())].map(([one, other]): Keys => [
		one.key,
		other.key
	]);
	return [...new Map(pairs.map((keys) => [keys.join(), keys])).values()];
}

async function countSharedItems(
	{ db }: Scope,
	pairs: Keys[],
	usageOf: Usage
): Promise<Map<string, number>> {
	const rarerFirst = pairs.map(
		(keys) => keys.toSorted((one, other) => usageOf(one) - usageOf(other)) as Keys
	);
	const { rows } = await sql<{ pair: string; count: number }>`
		select least(rarer, other) || ',' || greatest(rarer, other) as pair, (
			select count(*) from item__tag as link where tag_key = rarer
				and (select true from item__tag where item_key = link.item_key and tag_key = other)
		) from unnest(${keyArray(rarerFirst.map(([key]) => key))}, ${keyArray(rarerFirst.map(([, key]) => key))})
			as pair (rarer, other)`.execute(db);
	return new Map(rows.map(({ pair, count }) => [pair, count]));
}
