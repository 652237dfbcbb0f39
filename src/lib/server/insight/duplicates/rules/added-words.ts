import { quoted } from '$lib/contract/wording';
import { isEnglish, SORT_WORDS, SORT_WORDS_AFTER_NAMES } from '../english';
import type { Name } from '../names';
import { groupBy, type Candidate, type Rule } from '../rule';

/** Endings that are run into a name: golang, vuejs, mariadb. */
const GLUED = /^(.{2,}?)(lang|js|db|api|app)$/;
/** A name with more offshoots than this is a family, and its offshoots are subjects of their own. */
const MOST_OFFSHOOTS = 4;
export const OFFSHOOT_SCORE = 0.5;

function isProperName({ words }: Name): boolean {
	return words.some((word) => word.length > 2 && !isEnglish(word) && /\D/.test(word));
}

/** The name without its last words, and those words. One in front would narrow the subject. */
function* shortenings({ spellings: words }: Name): Generator<{ rest: string; added: string[] }> {
	for (let count = 1; count <= 2 && count < words.length; count++) {
		yield { rest: words.slice(0, -count).join(''), added: words.slice(-count) };
	}
	const [, rest, ending] = GLUED.exec(words.join('')) ?? [];
	if (rest && ending && ending !== words.at(-1) && !isEnglish(words.at(-1) ?? ''))
		yield { rest, added: [ending] };
}

export const addedWords: Rule = function* (names) {
	const bases = yield* groupBy(names, ({ spellings }) => [spellings.join('')]);
	const offshoots = new Map<Name, Candidate[]>();
	for (const second of names) {
		for (const { rest, added } of shortenings(second)) {
			for (const first of bases.get(rest) ?? []) {
				// The plural of a common word is not a product's name: nodes, node.js.
				if (first.words.length === 1 && !second.words.join('').startsWith(first.words.join('')))
					continue;
				const reason = `One only adds ${quoted(added.join(' '))}`;
				const isSpecific = isProperName(first) || first.words.length > 1;
				const isFiller =
					!SORT_WORDS.has(rest) &&
					added.every(
						(word) => SORT_WORDS.has(word) || (isSpecific && SORT_WORDS_AFTER_NAMES.has(word))
					);
				if (isFiller) yield { first, second, reason, score: isSpecific ? 0.72 : 0.6 };
				else if (isProperName(first) && added.length === 1) {
					offshoots.set(
						first,
						[
							...(offshoots.get(first) ?? []),
							{ first, second, reason, score: OFFSHOOT_SCORE }
						].slice(0, MOST_OFFSHOOTS + 1)
					);
				}
			}
		}
		yield null;
	}
	for (const candidates of offshoots.values())
		if (candidates.length <= MOST_OFFSHOOTS) yield* candidates;
};
