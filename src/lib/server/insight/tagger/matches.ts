import type { Examples } from './examples';
import { emphasisOf, HASH_SHIFT, hasWord, isIn, rarity, type Field, type Terms } from './terms';
import type { Word } from './words';

/** Examples kept for each word or tag, so that a common one costs no more than another. */
export const MOST_COUNTED = 1000;
const FEW = 10;
const SIEVE_MASK = 0xffff;

/** The places of the examples that have a word, and its term in each. */
interface Hits {
	own: number;
	count: number;
	places: Int32Array;
	terms: Int32Array;
}

/** The examples that share each of a text's words. One pass finds them, so an edit has no index to mend. */
export class Matches {
	readonly #hits = new Map<number, Hits>();

	constructor(
		private readonly examples: Examples,
		{ terms, pairsFrom }: Terms,
		skippedPlace: number
	) {
		const room = new Int32Array(pairsFrom * 2 * MOST_COUNTED);
		const part = (at: number): Int32Array =>
			room.subarray(at * MOST_COUNTED, (at + 1) * MOST_COUNTED);
		terms.subarray(0, pairsFrom).forEach((own, at) => {
			const hits = { own, count: 0, places: part(2 * at), terms: part(2 * at + 1) };
			this.#hits.set(own >>> HASH_SHIFT, hits);
		});
		collect(examples, this.#hits, skippedPlace);
	}

	/** The places of the examples that have all of these words, as far as the rarest was counted. */
	having(words: Word[], field: Field): Int32Array {
		const [rarest, ...others] = words
			.map(({ hash }) => this.#hits.get(hash)!)
			.sort((one, other) => this.#frequency(one) - this.#frequency(other));
		const { count, terms } = rarest!;
		let places = rarest!.places.subarray(0, count);
		if (field === 'title') places = places.filter((_, at) => isIn(terms[at]!, field));
		if (others.length === 0) return places;
		return places.filter((place) => {
			const example = this.examples.newestFirst[place]!;
			return others.every(({ own }) => hasWord(example, own >>> HASH_SHIFT, field));
		});
	}

	/** Whether older items may have the word too. */
	isCut({ hash }: Word): boolean {
		return this.#hits.get(hash)!.count === MOST_COUNTED || this.examples.isFull;
	}

	/** The places of roughly the most alike. Shared words count by their rarity, and less in a long text. */
	nearest(most: number): number[] {
		const [keys, wordStarts] = [this.examples.keys.values, this.examples.words.starts];
		const overlaps = new Float32Array(keys.length);
		const found: number[] = [];
		for (const hits of this.#hits.values()) {
			const weight = emphasisOf(hits.own) * rarity(this.#frequency(hits), keys.length) ** 2;
			for (let at = 0; at < hits.count; at++) {
				const place = hits.places[at]!;
				const length = Math.sqrt(wordStarts[place + 1]! - wordStarts[place]!);
				if (overlaps[place] === 0) found.push(place);
				overlaps[place]! += (weight * emphasisOf(hits.terms[at]!)) / length;
			}
		}
		const bestOf = (places: number[]): number[] =>
			places.sort((one, other) => overlaps[other]! - overlaps[one]! || one - other).slice(0, most);
		// The best of a few set a bar, which spares sorting most of the rest.
		const bar = overlaps[bestOf(found.slice(0, most * FEW))[most - 1] ?? -1] ?? 0;
		return bestOf(found.filter((place) => overlaps[place]! >= bar));
	}

	/** How many examples have the word. Where counting stopped early, the rest are taken to be alike. */
	#frequency({ count, places }: Hits): number {
		return count < MOST_COUNTED
			? count
			: (count * this.examples.newestFirst.length) / (places.at(-1)! + 1);
	}
}

function collect(examples: Examples, wanted: Map<number, Hits>, skippedPlace: number): void {
	const { values: words, starts: wordStarts } = examples.words;
	// Nearly every term is turned away by this array, which is much quicker than the map.
	const sieve = new Uint8Array(SIEVE_MASK + 1);
	for (const hash of wanted.keys()) sieve[hash & SIEVE_MASK]!++;
	for (let at = sift(words, sieve, 0), place = 0; at >= 0; at = sift(words, sieve, at + 1)) {
		while (wordStarts[place + 1]! <= at) place++;
		const hash = words[at]! >>> HASH_SHIFT;
		const hits = wanted.get(hash);
		if (!hits || hits.count === MOST_COUNTED || place === skippedPlace) continue;
		hits.places[hits.count] = place;
		hits.terms[hits.count] = words[at]!;
		if (++hits.count === MOST_COUNTED) sieve[hash & SIEVE_MASK]!--;
	}
}

function sift(words: Int32Array, sieve: Uint8Array, from: number): number {
	// The bundler makes the mask a variable, which V8 would read again for each word.
	for (let at = from, end = words.length, mask = SIEVE_MASK; at < end; at++)
		if (sieve[(words[at]! >>> HASH_SHIFT) & mask] !== 0) return at;
	return -1;
}
