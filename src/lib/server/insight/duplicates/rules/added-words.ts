import { quoted } from '$lib/contract/wording';
import { isEnglish, isEveryday, SORT_WORDS, SORT_WORDS_AFTER_NAMES } from '../english';
import type { Name } from '../names';
import { groupBy, type Candidate, type Rule, type Vocabulary } from '../rule';

/** Endings that are run into a name: golang, vuejs, mariadb. */
const GLUED = /^(.{2,}?)(lang|js|db|api|app)$/;
/** A name with more offshoots than this is a family, and its offshoots are subjects of their own. */
const MOST_OFFSHOOTS = 4;
/** A word goes without saying once so many names, and this share of those that end in it, also lack it. */
const FEWEST_LEFT_OFF = 10;
const SHARE_LEFT_OFF = 0.6;
export const OFFSHOOT_SCORE = 0.5;

function isProperName({ words }: Name): boolean {
	return words.some((word) => word.length > 2 && !isEnglish(word) && /\D/.test(word));
}

/** Endings that mark a product's name, even when that is a plain word: react.js, go lang. */
function marksProduct({ spellings }: Name, { words }: Name, added: string[]): boolean {
	const ending = added.join(' ');
	if (ending === 'framework') return !spellings.every(isEveryday);
	const isPlural = words.at(-1) === 'languages';
	return !isPlural && ['js', 'lang', 'language', 'programming language'].includes(ending);
}

/** The name without its last words, and those words. One in front would narrow the subject. */
function* shortenings({
	spellings: words,
	spelling
}: Name): Generator<{ rest: string; added: string[] }> {
	for (let count = 1; count <= 2 && count < words.length; count++) {
		yield { rest: words.slice(0, -count).join(''), added: words.slice(-count) };
	}
	const [, rest, ending] = GLUED.exec(spelling) ?? [];
	if (rest && ending && ending !== words.at(-1) && !isEnglish(words.at(-1) ?? ''))
		yield { rest, added: [ending] };
}

/**
 * Last words that this vocabulary mostly also leaves off, as a cookery site does with recipe. Only
 * long names without a version count, since a large vocabulary has most words and versions anyway.
 */
function* understoodWords({ names, spelt }: Vocabulary): Generator<null, Set<string>> {
	const byEnding = yield* groupBy(names, ({ spellings, numbers }) =>
		spellings.length > 2 && !numbers ? spellings.slice(-1) : []
	);
	const understood = new Set<string>();
	for (const [word, all] of byEnding) {
		if (all.length < FEWEST_LEFT_OFF) continue;
		const { length } = all.filter(({ spelling }) => spelt.has(spelling.slice(0, -word.length)));
		if (length >= FEWEST_LEFT_OFF && length > all.length * SHARE_LEFT_OFF) understood.add(word);
	}
	return understood;
}

export const addedWords: Rule = function* ({ names, spelt }) {
	const understood = yield* understoodWords({ names, spelt });
	const offshoots = new Map<Name, Candidate[]>();
	for (const second of names) {
		for (const { rest, added } of shortenings(second)) {
			for (const first of spelt.get(rest) ?? []) {
				// The plural of a common word is not a product's name: nodes, node.js.
				if (first.words.length === 1 && !second.words.join('').startsWith(first.words.join('')))
					continue;
				const isGlued = added.at(-1) !== second.spellings.at(-1);
				const candidate: Omit<Candidate, 'score'> = {
					first,
					second,
					reason: `One only adds ${quoted(added.join(' '))}`,
					difference: 'added_word',
					narrower: isGlued ? undefined : second
				};
				const isSpecific = isProperName(first) || first.words.length > 1;
				const isFiller =
					!SORT_WORDS.has(rest) &&
					added.every(
						(word) => SORT_WORDS.has(word) || (isSpecific && SORT_WORDS_AFTER_NAMES.has(word))
					);
				const isUnderstood = !isGlued && understood.has(added.join(' '));
				if (isUnderstood || (isFiller && isSpecific)) yield { ...candidate, score: 0.72 };
				else if (isFiller)
					yield {
						...candidate,
						score: marksProduct(first, second, added) ? 0.72 : 0.6,
						ambiguous: first
					};
				else if (isProperName(first) && added.length === 1) {
					const known = offshoots.get(first) ?? [];
					if (known.length <= MOST_OFFSHOOTS)
						offshoots.set(first, [...known, { ...candidate, score: OFFSHOOT_SCORE }]);
				}
			}
		}
		yield null;
	}
	for (const candidates of offshoots.values())
		if (candidates.length <= MOST_OFFSHOOTS) yield* candidates;
};
