import type { Difference } from '$lib/contract/duplicates';
import { searchKey, spellingKey, visibleKey } from '$lib/contract/text-keys';
import { DIRECTED_WORDS, isEnglish, LINKING_WORDS, singular } from '../english';
import type { Name } from '../names';
import { groupBy, pairsWithin, type Candidate, type Rule } from '../rule';

type Verdict = Pick<Candidate, 'score' | 'reason'> | null;

function sharing(
	difference: Difference,
	keysOf: (name: Name) => string[],
	judge: (first: Name, second: Name) => Verdict
): Rule {
	return function* ({ names }) {
		for (const [first, second] of pairsWithin((yield* groupBy(names, keysOf)).values())) {
			const verdict = first !== second && judge(first, second);
			yield verdict ? { first, second, difference, ...verdict } : null;
		}
	};
}

/** At either end, such a word is part of the subject: for loop, add-on. */
function meaningful(words: string[]): string[] {
	const isLink = (word: string, at: number): boolean =>
		LINKING_WORDS.has(word) && at < words.length - 1 && (at > 0 || word === 'the');
	return words.filter((word, at) => !isLink(word, at));
}

const LOOKALIKES: [key: (text: string) => string, reason: string][] = [
	[visibleKey, 'They differ only by an invisible character'],
	[spellingKey, 'The same characters, encoded differently'],
	[searchKey, 'They differ only in accents or special letters']
];

export const separators = sharing(
	'punctuation',
	({ words }) => [words.join('')],
	(first, second) => {
		const [, reason] = LOOKALIKES.find(([key]) => key(first.text) === key(second.text)) ?? [];
		if (reason) return { score: 0.98, reason };
		if (first.ownAcronym !== second.ownAcronym)
			return { score: 0.95, reason: 'One only adds the name’s initials' };
		// Run together, a few letters or a dotted name can be something else: r-os, ros; card.io, cardio.
		const isFragile =
			first.words.join('').length < 5 || /\w\.(?!js\b)\w/i.test(`${first.text} ${second.text}`);
		const isDoubtful = isFragile && first.words.length !== second.words.length;
		return { score: isDoubtful ? 0.8 : 0.98, reason: 'They differ only in spacing or punctuation' };
	}
);

const PLURAL_REASON = 'One is the plural of the other';

export const plurals = sharing(
	'plural',
	({ words, singulars }) => {
		const byWord = singulars.join('');
		const asWhole = words.length > 1 ? singular(words.join('')) : byWord;
		return asWhole === byWord ? [byWord] : [byWord, asWhole];
	},
	(first, second) => {
		// A product is often named with a plural: Windows, Rails, pandas.
		const isOneWord = first.words.length === 1 && second.words.length === 1;
		return { score: isOneWord ? 0.88 : 0.95, reason: PLURAL_REASON };
	}
);

/** Acronyms and other short words, whose final s only the vocabulary can show to be a plural: apis. */
export const shortPlurals: Rule = function* ({ names, spelt }) {
	for (const second of names) {
		// After a p, the s is for secure, as in https. Nor is js or os a plural.
		if (!/^[a-z]{2,3}[^jpso]s$/.test(second.spellings.at(-1) ?? '')) continue;
		if (isEnglish(second.words.at(-1) ?? '')) continue;
		for (const first of spelt.get(second.spelling.slice(0, -1)) ?? []) {
			// Alone, it is as often another acronym, unless its capitals show the ending: hdf, hdfs; APIs.
			const isClear = second.words.length > 1 || /[A-Z]s$/.test(second.text);
			yield {
				first,
				second,
				reason: PLURAL_REASON,
				score: isClear ? 0.88 : 0.6,
				difference: 'plural'
			};
		}
	}
};

export const spellings: Rule = function* ({ spelt }) {
	const reason = 'Two spellings of the same words';
	for (const [first, second] of pairsWithin(spelt.values()))
		yield { first, second, reason, score: 0.93, difference: 'spelling' };
};

export const wordOrder = sharing(
	'wording',
	({ spellings }) => [meaningful(spellings).sort().join(' ')],
	(first, second) => {
		if (meaningful(first.spellings).join() === meaningful(second.spellings).join()) {
			return { score: 0.85, reason: 'They differ only in small linking words' };
		}
		const isDirected = first.words.some((word) => DIRECTED_WORDS.has(word));
		return isDirected ? null : { score: 0.78, reason: 'The same words in another order' };
	}
);

/** Words with one stem often part ways (generic, generative), so only some endings count. */
const SAME_IDEA = /^(e|ing|ed|.ing|.ed|ion|ation|al|ical|y|ic)?$/;
const SAME_IDEA_IN_PHRASE = new RegExp(
	`${SAME_IDEA.source}|^(.?er|or|ator|ate|ated|ating|e?ment|ence|ent|ity|ive)$`
);

export const wordForms = sharing(
	'wording',
	({ stems }) => [meaningful(stems).join('')],
	(first, second) => {
		const changedEndings = (name: Name, other: Name): string[] =>
			name.spellings.flatMap((word, at) =>
				other.spellings.includes(word) ? [] : word.slice(name.stems[at]?.replace(/e$/, '').length)
			);
		const endings = [...changedEndings(first, second), ...changedEndings(second, first)];
		const isPhrase = first.words.length > 1 || second.words.length > 1;
		const isSameIdea = endings.every((ending) =>
			(isPhrase ? SAME_IDEA_IN_PHRASE : SAME_IDEA).test(ending)
		);
		return isSameIdea
			? { score: isPhrase ? 0.75 : 0.6, reason: 'Different forms of the same words' }
			: null;
	}
);
