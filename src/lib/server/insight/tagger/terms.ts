import { hashOf, signsOf, wordsOf, type Word } from './words';

/** Later words say little more, and a long description must cost little more than another. */
export const DESCRIPTION_READ = { characters: 4000, words: 500 };

export const FIELDS = ['title', 'description'] as const;
export type Field = (typeof FIELDS)[number];

export interface Wording {
	title: Word[];
	signs: string[];
	description: Word[];
}

/**
 * A text without its letters, so that no dictionary has to be kept. Each term is one number: its hash,
 * a bit that is set if the title has it, and three bits for how often the description has it.
 */
export interface Terms {
	/** The words and signs, and after them the pairs of adjacent words. */
	terms: Int32Array;
	pairsFrom: number;
}

export const HASH_SHIFT = 4;
const IN_TITLE = 8;
const MOST_TIMES = 7;

const TITLE_WEIGHT = 2;
const WEIGHTS = Float64Array.from({ length: 1 << HASH_SHIFT }, (_, bits) => {
	const times = bits & MOST_TIMES;
	return (bits & IN_TITLE ? TITLE_WEIGHT : 0) + (times && 1 + Math.log(times));
});

/** How much its text makes of a term. */
export function emphasisOf(term: number): number {
	return WEIGHTS[term & (IN_TITLE | MOST_TIMES)]!;
}

/** A word of a description is looked for in the title too. */
export function isIn(term: number, field: Field): boolean {
	return field === 'description' || (term & IN_TITLE) > 0;
}

export function hashesIn({ terms, pairsFrom }: Terms, field: Field): number[] {
	const hashes: number[] = [];
	for (let at = 0; at < pairsFrom; at++)
		if (isIn(terms[at]!, field)) hashes.push(terms[at]! >>> HASH_SHIFT);
	return hashes;
}

export function hasWord({ terms, pairsFrom }: Terms, hash: number, field: Field): boolean {
	for (let at = 0; at < pairsFrom; at++)
		if (terms[at]! >>> HASH_SHIFT === hash) return isIn(terms[at]!, field);
	return false;
}

/** How much a term says, if `having` of `all` examples have it. */
export function rarity(having: number, all: number): number {
	return 1 + Math.log((all + 1) / (having + 1));
}

export function wordingOf(title: string, description?: string | null): Wording {
	const { characters, words } = DESCRIPTION_READ;
	return {
		title: wordsOf(title),
		signs: signsOf(title),
		description: wordsOf(description?.slice(0, characters) ?? '', words)
	};
}

export function termsOf({ title, signs, description }: Wording): Terms {
	const hashes = (words: Word[]): number[] => words.map(({ hash }) => hash);
	const pairs = (words: Word[]): number[] =>
		words
			.slice(1)
			.map(({ hash }, at) => Math.imul(words[at]!.hash * 3 + hash, 0x9e3779b1) >>> HASH_SHIFT);
	const terms = pack([...hashes(title), ...signs.map(hashOf)], hashes(description));
	return {
		terms: new Int32Array(terms.concat(pack(pairs(title), pairs(description)))),
		pairsFrom: terms.length
	};
}

function pack(inTitle: number[], inDescription: number[]): number[] {
	const terms = new Map(inTitle.map((hash) => [hash, (hash << HASH_SHIFT) | IN_TITLE]));
	for (const hash of inDescription) {
		const term = terms.get(hash) ?? hash << HASH_SHIFT;
		if ((term & MOST_TIMES) < MOST_TIMES) terms.set(hash, term + 1);
	}
	return [...terms.values()];
}
