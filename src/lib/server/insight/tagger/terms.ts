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
	/** With the signs. */
	words: number[];
	/** Of adjacent words. */
	pairs: number[];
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

export function hashesIn(words: Int32Array, field: Field): number[] {
	const hashes: number[] = [];
	for (const term of words) if (isIn(term, field)) hashes.push(term >>> HASH_SHIFT);
	return hashes;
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
	return {
		words: pack(hashes(title).concat(signs.map(hashOf)), hashes(description)),
		pairs: pack(pairs(title), pairs(description))
	};
}

/** One table serves every text, since a `Map` for each took a fifth of the time to learn a library. */
const SLOTS = new Uint16Array(8 * DESCRIPTION_READ.words);

function pack(inTitle: number[], inDescription: number[]): number[] {
	const terms: number[] = [];
	const mask = (2 << (32 - Math.clz32(inTitle.length + inDescription.length))) - 1;
	const slots = SLOTS.fill(0, 0, mask + 1);
	const placeOf = (hash: number): number => {
		let slot = hash & mask;
		while (slots[slot] !== 0 && terms[slots[slot]! - 1]! >>> HASH_SHIFT !== hash)
			slot = (slot + 1) & mask;
		return (slots[slot] ||= terms.push(hash << HASH_SHIFT)) - 1;
	};
	for (const hash of inTitle) terms[placeOf(hash)]! |= IN_TITLE;
	for (const hash of inDescription) {
		const place = placeOf(hash);
		if ((terms[place]! & MOST_TIMES) < MOST_TIMES) terms[place]!++;
	}
	return terms;
}
