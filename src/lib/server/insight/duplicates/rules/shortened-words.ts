import { quoted } from '$lib/contract/wording';
import { ABBREVIATIONS } from '../abbreviations';
import { isEnglish, singular } from '../english';
import type { Name } from '../names';
import { groupBy, type Rule } from '../rule';

const SHORTEST_CUT = 3;
/** With less cut off, it is another ending or a typo. */
const FEWEST_LETTERS_CUT = 3;
/** Any shorter, and two more letters make another name: react, reactjs. */
const SHORTEST_CLIPPED = 8;
/** Two letters end too many words by chance. */
const RUN_IN = new RegExp(
	`(?<=...)(${[...ABBREVIATIONS.keys()].filter(({ length }) => length > 2).join('|')})$`
);

function reasonFor(short: string, long: string): string {
	return `${quoted(short)} is short for ${quoted(long)}`;
}

/** A coined word that ends in an abbreviation is taken apart: webapp. */
function partsOf({ spellings, spelling }: Name): string[] {
	const at = spellings.length > 1 || isEnglish(spelling) ? -1 : spelling.search(RUN_IN);
	return at < 0 || ABBREVIATIONS.has(spelling)
		? spellings
		: [spelling.slice(0, at), spelling.slice(at)];
}

/** Abbreviations in general use: db, mgmt, sync. */
export const customaryAbbreviations: Rule = function* ({ names, spelt }) {
	for (const first of names) {
		const parts = partsOf(first);
		const short = parts.find((word) => ABBREVIATIONS.has(word));
		if (!short) continue;
		const inFull = parts.map((word) => ABBREVIATIONS.get(word) ?? word);
		for (const second of spelt.get(inFull.join('').replaceAll(' ', '')) ?? []) {
			const reason = reasonFor(short, ABBREVIATIONS.get(short) ?? '');
			yield { first, second, reason, score: 0.8, difference: 'abbreviation' };
		}
		yield null;
	}
};

/** What is left of a word when its end is cut off. */
function cuts(word: string): string[] {
	const found: string[] = [];
	for (let length = SHORTEST_CUT; length <= word.length - FEWEST_LETTERS_CUT; length++)
		found.push(word.slice(0, length));
	return found;
}

/** Any other word that is cut short, where the rest of a phrase is the same. Alone it is mostly a name. */
export const cutWords: Rule = function* ({ names, spelt }) {
	const phrases = names.filter(({ words }) => words.length > 1);
	const allWords = new Set<string>();
	for (const { spellings } of phrases) for (const word of spellings) allWords.add(word);
	// A compound's first half is a word of its own. So are three letters that are a tag: dom, ide.
	const mayBeCut = (cut: string): boolean =>
		allWords.has(cut) && !isEnglish(cut) && (cut.length > SHORTEST_CUT || !spelt.has(cut));
	const completions = yield* groupBy(allWords, (word) =>
		isEnglish(word) ? cuts(word).filter(mayBeCut) : []
	);
	const byWord = yield* groupBy(phrases, ({ spellings }) =>
		spellings.filter((word) => completions.has(word))
	);
	for (const [short, longs] of completions) {
		for (const first of byWord.get(short) ?? []) {
			const completed = (long: string): Name[] =>
				spelt.get(first.spellings.map((word) => (word === short ? long : word)).join('')) ?? [];
			const [long, ...rivals] = longs.filter((word) => completed(word).length > 0);
			if (!long || rivals.length > 0) continue;
			for (const second of completed(long)) {
				const reason = reasonFor(short, long);
				yield { first, second, reason, score: 0.72, difference: 'abbreviation' };
			}
		}
		yield null;
	}
};

function blendsOf({ spellings: [one = '', other = '', third] }: Name): string[] {
	const found: string[] = [];
	if (third) return found;
	for (let head = 3; head <= 4 && head + 2 <= one.length; head++) {
		for (let tail = 3; tail <= 4 && tail + 2 <= other.length; tail++)
			found.push(one.slice(0, head) + other.slice(0, tail));
	}
	return found;
}

/** The starts of two words, run together: pubsub, netmon. About half of these match by chance. */
export const blends: Rule = function* ({ names, spelt }) {
	const longs = yield* groupBy(names, (name) =>
		blendsOf(name).filter((blend) => spelt.has(blend) && !isEnglish(blend))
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

/** A long proper name that is also written without its last two letters: postgres, postgresql. */
export const clippedNames: Rule = function* ({ names, spelt }) {
	for (const second of names) {
		const short = second.words.length === 1 ? second.words.join().slice(0, -2) : '';
		if (short.length < SHORTEST_CLIPPED || isEnglish(short) || isEnglish(second.spelling)) continue;
		for (const first of spelt.get(singular(short)) ?? []) {
			const reason = reasonFor(first.text, second.text);
			if (first.words.join() === short)
				yield { first, second, reason, score: 0.6, difference: 'abbreviation' };
		}
		yield null;
	}
};
