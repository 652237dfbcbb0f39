import { typoCost } from '$lib/server/insight/suggestions/typos';
import { isEnglish } from '../english';
import { groupBy, pairsWithin, type Rule } from '../rule';

const REASON = 'One looks like a misspelling of the other';
const SHORTEST = 5;
const LONGEST = 30;

/** Two words within one edit of each other share one of these. */
function deletions(word: string): string[] {
	if (word.length < SHORTEST || word.length > LONGEST) return [];
	const shorter = new Set([word]);
	// A slip is seldom in the first letter, and a product's name often is: mysql, nosql.
	for (let at = 1; at < word.length; at++) shorter.add(word.slice(0, at) + word.slice(at + 1));
	return [...shorter];
}

/** Swapping two letters, or doubling one, is a slip of the fingers; other edits often make a new name. */
function isSlip(first: string, second: string): boolean {
	const undoubled = (word: string): string => word.replace(/(?<=.)(.)\1/g, '$1');
	return (
		undoubled(first) === undoubled(second) || [...first].sort().join() === [...second].sort().join()
	);
}

function likelihood(one: string, other: string): number {
	const english = [one, other].filter(isEnglish).length;
	// The longer goes first, or it would count as a name that the shorter begins.
	const [longer, shorter] = one.length < other.length ? [other, one] : [one, other];
	if (english === 2 || typoCost(longer, shorter, 1) !== 1) return 0;
	if (isSlip(one, other)) return 0.85;
	// A different last letter names a product: signalr, telegraf.
	if (one.slice(-1) !== other.slice(-1)) return 0;
	const shortest = Math.min(one.length, other.length);
	const isOmission = one.length !== other.length;
	if (english === 1 && shortest >= 6) return isOmission ? 0.78 : 0.65;
	return shortest >= (isOmission ? 7 : 10) ? 0.55 : 0;
}

export const typos: Rule = function* ({ names }) {
	const byWord = yield* groupBy(names, ({ words }) => words);
	const byWords = yield* groupBy(names, ({ words }) => [words.join(' ')]);
	const alike = yield* groupBy(byWord.keys(), deletions);
	for (const [one, other] of pairsWithin(alike.values())) {
		const score = likelihood(one, other);
		for (const first of score > 0 ? (byWord.get(one) ?? []) : []) {
			const respelt = first.words.map((word) => (word === one ? other : word)).join(' ');
			for (const second of byWords.get(respelt) ?? [])
				yield { first, second, score, reason: REASON, difference: 'typo' };
		}
		yield null;
	}
};
