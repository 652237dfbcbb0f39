import { quoted } from '$lib/contract/wording';
import { ABBREVIATIONS } from '../abbreviations';
import { isEnglish } from '../english';
import type { Name } from '../names';
import { groupBy, type Rule } from '../rule';

const SHORTEST_CUT = 3;
/** With less cut off, it is another ending or a typo. */
const FEWEST_LETTERS_CUT = 3;

function reasonFor(short: string, long: string): string {
	return `${quoted(short)} is short for ${quoted(long)}`;
}

/** Abbreviations in general use: db, mgmt, sync. */
export const customaryAbbreviations: Rule = function* ({ names, spelt }) {
	for (const first of names) {
		const short = first.spellings.find((word) => ABBREVIATIONS.has(word));
		if (!short) continue;
		const inFull = first.spellings.map((word) => ABBREVIATIONS.get(word) ?? word);
		for (const second of spelt.get(inFull.join('').replaceAll(' ', '')) ?? []) {
			const reason = reasonFor(short, ABBREVIATIONS.get(short) ?? '');
			yield { first, second, reason, score: 0.8, difference: 'abbreviation' };
		}
		yield null;
	}
};

/** What is left of a word when its end is cut off. A compound's first half is a word of its own. */
function cuts(word: string): string[] {
	const found: string[] = [];
	for (let length = SHORTEST_CUT; length <= word.length - FEWEST_LETTERS_CUT; length++)
		found.push(word.slice(0, length));
	return found.filter((cut) => !isEnglish(cut));
}

/** Any other word that is cut short, where the rest of a phrase is the same. Alone it is mostly a name. */
export const cutWords: Rule = function* ({ names, spelt }) {
	const byWord = yield* groupBy(names, ({ spellings }) => spellings);
	// Three letters that are a tag by themselves are a name or initials: dom, ide.
	const mayBeCut = (cut: string): boolean =>
		byWord.has(cut) && (cut.length > SHORTEST_CUT || !spelt.has(cut));
	const completions = yield* groupBy(byWord.keys(), (word) =>
		isEnglish(word) ? cuts(word).filter(mayBeCut) : []
	);
	for (const [short, longs] of completions) {
		for (const first of byWord.get(short) ?? []) {
			const completed = (long: string): Name[] =>
				spelt.get(first.spellings.map((word) => (word === short ? long : word)).join('')) ?? [];
			const [long, ...rivals] = longs.filter((word) => completed(word).length > 0);
			if (!long || rivals.length > 0 || first.words.length === 1) continue;
			for (const second of completed(long)) {
				const reason = reasonFor(short, long);
				yield { first, second, reason, score: 0.72, difference: 'abbreviation' };
			}
		}
		yield null;
	}
};

function starts(word: string): string[] {
	return [3, 4].filter((length) => word.length >= length + 2).map((n) => word.slice(0, n));
}

/** The starts of two words, run together: pubsub, netmon. About half of these match by chance. */
export const blends: Rule = function* ({ names, spelt }) {
	const longs = yield* groupBy(names, ({ spellings: [one = '', other = '', ...more] }) =>
		more.length > 0
			? []
			: starts(one)
					.flatMap((start) => starts(other).map((end) => start + end))
					.filter((blend) => spelt.has(blend) && !isEnglish(blend))
	);
	for (const [blend, expansions] of longs) {
		if (new Set(expansions.map(({ spelling }) => spelling)).size > 1) continue;
		for (const first of spelt.get(blend) ?? []) {
			for (const second of expansions) {
				const reason = reasonFor(first.text, second.text);
				yield { first, second, reason, score: 0.6, difference: 'abbreviation' };
			}
		}
	}
};
