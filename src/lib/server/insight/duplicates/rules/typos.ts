import { typoCost } from '$lib/server/insight/suggestions/typos';
import { isEnglish } from '../english';
import { groupBy, pairsWithin, type Rule } from '../rule';

const REASON = 'One looks like a misspelling of the other';
/** Two real words make a pair only where the use of the tags shows one to be a slip. */
export const REAL_WORD_SCORE = 0.71;
const SHORTEST = 5;
const LONGEST = 30;
const COUNTERS_PER_WORD = 64;

/** A number is far quicker to file than a string, and words that share one by chance fail later. */
function hashWithout(word: string, skipped: number): number {
	let hash = 0;
	for (let at = 0; at < word.length; at++)
		if (at !== skipped) hash = (Math.imul(hash, 131) + word.charCodeAt(at)) & 0x3fffffff;
	return hash;
}

/** Two words within one edit of each other share one of these. */
function deletions(word: string): number[] {
	if (word.length < SHORTEST || word.length > LONGEST) return [];
	const shorter = [hashWithout(word, -1)];
	// A slip is seldom in the first letter, and a product's name often is: mysql, nosql.
	for (let at = 1; at < word.length; at++)
		if (word[at] !== word[at + 1]) shorter.push(hashWithout(word, at));
	return shorter;
}

/** Swapping two letters, or doubling one, is a slip of the fingers; other edits often make a new name. */
function isSlip(first: string, second: string): boolean {
	const undoubled = (word: string): string => word.replace(/(?<=.)(.)\1/g, '$1');
	return (
		undoubled(first) === undoubled(second) || [...first].sort().join() === [...second].sort().join()
	);
}

function likelihood(one: string, other: string): number {
	// The longer goes first, or it would count as a name that the shorter begins.
	const [longer, shorter] = one.length < other.length ? [other, one] : [one, other];
	if (typoCost(longer, shorter, 1) !== 1) return 0;
	const english = [one, other].filter(isEnglish).length;
	if (english === 2) {
		const isOmission = longer.length > shorter.length && one.at(-1) === other.at(-1);
		return isOmission || isSlip(one, other) ? REAL_WORD_SCORE : 0;
	}
	if (isSlip(one, other)) return 0.85;
	// A different last letter names a product: signalr, telegraf.
	if (one.slice(-1) !== other.slice(-1)) return 0;
	const shortest = Math.min(one.length, other.length);
	const isOmission = one.length !== other.length;
	if (english === 1 && shortest >= 6) return isOmission ? 0.78 : 0.65;
	return shortest >= (isOmission ? 7 : 10) ? 0.55 : 0;
}

export const typos: Rule = function* ({ names }) {
	const allWords = new Set<string>();
	for (const { words } of names) for (const word of words) allWords.add(word);
	// Most hashes are one word's alone. Counting them roughly is much quicker than filing them.
	const counts = new Uint8ClampedArray(allWords.size * COUNTERS_PER_WORD + 1);
	for (const word of allWords) {
		for (const hash of deletions(word)) counts[hash % counts.length]!++;
		yield null;
	}
	const alike = yield* groupBy(allWords, (word) =>
		deletions(word).filter((hash) => counts[hash % counts.length]! > 1)
	);
	const slips: { one: string; other: string; score: number }[] = [];
	for (const [one, other] of pairsWithin(alike.values())) {
		const score = likelihood(one, other);
		if (score > 0) slips.push({ one, other, score });
		yield null;
	}

	const suspects = new Set(slips.flatMap(({ one, other }) => [one, other]));
	const affected = names.filter(({ words }) => words.some((word) => suspects.has(word)));
	const byWord = yield* groupBy(affected, ({ words }) => words);
	const byWords = yield* groupBy(affected, ({ words }) => [words.join(' ')]);
	for (const { one, other, score } of slips) {
		for (const first of byWord.get(one) ?? []) {
			// Alone, a real word means itself.
			if (score === REAL_WORD_SCORE && first.words.length === 1) continue;
			const respelt = first.words.map((word) => (word === one ? other : word)).join(' ');
			for (const second of byWords.get(respelt) ?? [])
				yield { first, second, score, reason: REASON, difference: 'typo' };
		}
		yield null;
	}
};
