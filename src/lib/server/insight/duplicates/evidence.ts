import { sql } from 'kysely';
import { LIKELY_SCORE, SURE_SCORE } from '$lib/contract/duplicates';
import { counted } from '$lib/contract/wording';
import { systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { keyArray, type Scope } from '$lib/server/platform/database';
import type { NamePair } from './compare-names';
import { ACRONYM_REASON } from './rules/acronyms';
import { OFFSHOOT_SCORE } from './rules/added-words';
import { REAL_WORD_SCORE } from './rules/typos';

const LEAST_SCORE = 0.45;
const AMBIGUOUS_SCORE = 0.6;
const ITEMS_SAMPLED = 30;

type Keys = NamePair['keys'];
type Usage = (key: number) => number;

/** Weighs what the names suggest against how the tags are used. */
export async function weighPairs(
	scope: Scope,
	pairs: NamePair[],
	usageOf: Usage
): Promise<NamePair[]> {
	const uses = ({ keys }: { keys: Keys }): Keys => [
		Math.min(...keys.map(usageOf)),
		Math.max(...keys.map(usageOf))
	];
	const doubtful = pairs.filter((pair) => pair.reason === ACRONYM_REASON && uses(pair)[0] > 1);
	const shared = await countSharedItems(
		scope,
		doubtful.map(({ keys }) => keys),
		usageOf
	);
	const sharedBy = (keys: Keys): number => shared.get(keys.join()) ?? 0;

	const isInDoubt = ({ mayBeChance, score }: NamePair): boolean =>
		!!mayBeChance && score >= LIKELY_SCORE;
	const neighbours = await readNeighbours(
		scope,
		pairs.filter(isInDoubt).flatMap(({ keys }) => keys)
	);

	const weighed = withoutEchoes(pairs, usageOf).flatMap((pair): NamePair | [] => {
		const [fewer, more] = uses(pair);
		// A slip, or a stray variant, is rare beside the real name. Two names in good use are two things.
		const isRare = fewer * 20 <= more || (fewer <= 2 && pair.score !== REAL_WORD_SCORE);
		if (pair.difference === 'typo' && !isRare) return [];
		if (pair.score === OFFSHOOT_SCORE && fewer > 2) return [];
		// A bare word that is used far more than the product's full name is about something else.
		if (pair.ambiguousKey && usageOf(pair.ambiguousKey) > 5 * Math.max(fewer, 1))
			return { ...pair, score: Math.min(pair.score, AMBIGUOUS_SCORE) };
		const both = sharedBy(pair.keys);
		if (both < 2 || both < fewer / 10)
			return isInDoubt(pair) && areUnrelated(pair.keys, neighbours)
				? {
						...pair,
						score: AMBIGUOUS_SCORE,
						reason: `${pair.reason}, but their items have no tag in common`
					}
				: pair;
		return {
			...pair,
			score: Math.max(pair.score, 0.8),
			reason: `${pair.reason}, and ${counted(both, 'item')} have both`
		};
	});
	// Rounded here, so that filters and labels go by the score that is shown.
	return weighed
		.filter(({ score }) => score >= LEAST_SCORE)
		.map((pair) => ({ ...pair, score: Math.round(pair.score * 100) / 100 }));
}

/**
 * A stray spelling pairs with whatever the usual one does. Only the usual one's pair is weighed, or
 * `pycon,` would be offered as a parent, and its rarity would pass for evidence.
 */
function withoutEchoes(pairs: NamePair[], usageOf: Usage): NamePair[] {
	const usualOf = new Map<number, number>();
	const usual = (key: number): number => usualOf.get(key) ?? key;
	for (const { keys, score } of pairs) {
		if (score < SURE_SCORE) continue;
		for (const [key, twin] of [keys, keys.toReversed() as Keys])
			if (usageOf(twin) > usageOf(usual(key))) usualOf.set(key, twin);
	}
	const known = new Set(pairs.map(({ keys }) => keys.join()));
	const isKnown = (...keys: Keys): boolean =>
		known.has(keys.sort((one, other) => one - other).join());
	const echoes = (key: number, other: number): boolean =>
		usualOf.has(key) && usual(key) !== usual(other) && isKnown(usual(key), other);
	return pairs.filter(
		({ keys: [one, other], score }) =>
			score >= SURE_SCORE || !(echoes(one, other) || echoes(other, one))
	);
}

/** Tags that are each alone on their items give no evidence either way. */
function areUnrelated(keys: Keys, neighbours: Map<number, number[]>): boolean {
	const [one = [], other = []] = keys.map((key) => neighbours.get(key));
	const hasEvidence = one.length > 0 && other.length > 0 && one.length + other.length > 2;
	return hasEvidence && new Set([...one, ...other]).size === one.length + other.length;
}

/** For each tag, the ordinary tags on its newest items, itself included. */
async function readNeighbours(scope: Scope, keys: number[]): Promise<Map<number, number[]>> {
	const { rows } = await sql<{ key: number; neighbours: number[] }>`
		select key, to_json(array(
			select distinct tag_key from item__tag
			where item_key = any(array(
				select item_key from item__tag where tag_key = key order by item_key desc limit ${ITEMS_SAMPLED}
			)) and tag_key <> all(array(${systemOrRetiredTags(scope)}))
		)) as neighbours from unnest(${keyArray([...new Set(keys)])}) as key`.execute(scope.db);
	return new Map(rows.map(({ key, neighbours }) => [key, neighbours]));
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
