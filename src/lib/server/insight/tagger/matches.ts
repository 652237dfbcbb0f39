import type { Examples } from './examples';
import { reused } from './reused';
import { emphasisOf, HASH_SHIFT, isIn, rarity, type Field } from './terms';
import type { Word } from './words';

/** Examples kept for each word or tag, so that a common one costs no more than another. */
export const MOST_COUNTED = 1000;
const FEW = 10;
/** So one `Matches` is done with before the next is made. */
const ROOM = {
	hits: reused(Int32Array),
	overlaps: reused(Float32Array),
	sieve: reused(Uint8Array)
};

/** The places of the examples that have a word, and its term in each. */
interface Hits {
	own: number;
	count: number;
	places: Int32Array;
	terms: Int32Array;
	/** Those of the places that have it in the title, once they are asked for. */
	titled?: Int32Array;
}

/** The examples that share each of a text's words. One pass finds them, so an edit has no index to mend. */
export class Matches {
	readonly #hits = new Map<number, Hits>();

	constructor(
		private readonly examples: Examples,
		words: number[],
		skippedPlace: number
	) {
		const room = ROOM.hits(words.length * 2 * MOST_COUNTED);
		const part = (at: number): Int32Array =>
			room.subarray(at * MOST_COUNTED, (at + 1) * MOST_COUNTED);
		words.forEach((own, at) => {
			const hits = {
				own,
				count: 0,
				places: part(2 * at),
				terms: part(2 * at + 1),
				titled: undefined
			};
			this.#hits.set(own >>> HASH_SHIFT, hits);
		});
		collect(examples, this.#hits, skippedPlace);
	}

	/** The places of the examples that have all of these words, as far as the rarest was counted. */
	having(words: Word[], field: Field): Int32Array {
		const [rarest, ...others] = words
			.map(({ hash }) => this.#hits.get(hash)!)
			.sort((one, other) => this.#frequency(one) - this.#frequency(other));
		const places = placesIn(rarest!, field);
		if (others.length === 0) return places;
		return places.filter((place) => others.every(({ own }) => this.#hasWord(place, own, field)));
	}

	#hasWord(place: number, own: number, field: Field): boolean {
		const { values, starts } = this.examples.words;
		for (let at = starts[place]!, end = starts[place + 1]!; at < end; at++)
			if ((values[at]! ^ own) >>> HASH_SHIFT === 0) return isIn(values[at]!, field);
		return false;
	}

	/** Whether older items may have the word too. */
	isCut({ hash }: Word): boolean {
		return this.#hits.get(hash)!.count === MOST_COUNTED || this.examples.isFull;
	}

	/** The places of roughly the most alike. Shared words count by their rarity, and less in a long text. */
	nearest(most: number): number[] {
		const { count, words } = this.examples;
		const overlaps = ROOM.overlaps(count);
		const found: number[] = [];
		for (const hits of this.#hits.values()) {
			const weight = emphasisOf(hits.own) * rarity(this.#frequency(hits), count) ** 2;
			for (let at = 0; at < hits.count; at++) {
				const place = hits.places[at]!;
				const length = Math.sqrt(words.lengthOf(place));
				if (overlaps[place] === 0) found.push(place);
				overlaps[place]! += (weight * emphasisOf(hits.terms[at]!)) / length;
			}
		}
		// The best of a few set a bar, which spares sorting most of the rest.
		const few = new Float32Array(found.slice(0, most * FEW).map((place) => overlaps[place]!));
		const bar = few.sort().at(-most) ?? 0;
		return found
			.filter((place) => overlaps[place]! >= bar)
			.sort((one, other) => overlaps[other]! - overlaps[one]! || one - other)
			.slice(0, most);
	}

	/** How many examples have the word. Where counting stopped early, the rest are taken to be alike. */
	#frequency({ count, places }: Hits): number {
		return count < MOST_COUNTED ? count : (count * this.examples.count) / (places.at(-1)! + 1);
	}
}

function placesIn(hits: Hits, field: Field): Int32Array {
	const { count, places, terms } = hits;
	if (field === 'description') return places.subarray(0, count);
	if (hits.titled) return hits.titled;
	const titled: number[] = [];
	for (let at = 0; at < count; at++) if (isIn(terms[at]!, field)) titled.push(places[at]!);
	return (hits.titled = new Int32Array(titled));
}

function collect(examples: Examples, wanted: Map<number, Hits>, skippedPlace: number): void {
	const words = examples.words.values;
	// Indexed by a term's upper half. It turns nearly every term away, and is much quicker than the map.
	const sieve = ROOM.sieve(2 ** 16);
	for (const { own } of wanted.values()) sieve[own >>> 16]!++;
	for (let at = sift(words, sieve, 0), place = 0; at >= 0; at = sift(words, sieve, at + 1)) {
		const term = words[at]!;
		const hits = wanted.get(term >>> HASH_SHIFT);
		if (!hits || hits.count === MOST_COUNTED) continue;
		place = examples.words.placeAt(at, place);
		if (place === skippedPlace) continue;
		hits.places[hits.count] = place;
		hits.terms[hits.count] = term;
		if (++hits.count === MOST_COUNTED) sieve[term >>> 16]!--;
	}
}

function sift(words: Int32Array, sieve: Uint8Array, from: number): number {
	let at = from;
	// Eight at a time need fewer branches. A named shift would be a variable in the bundle, and slower.
	for (const last = words.length - 7; at < last; at += 8)
		if (
			sieve[words[at]! >>> 16]! |
			sieve[words[at + 1]! >>> 16]! |
			sieve[words[at + 2]! >>> 16]! |
			sieve[words[at + 3]! >>> 16]! |
			sieve[words[at + 4]! >>> 16]! |
			sieve[words[at + 5]! >>> 16]! |
			sieve[words[at + 6]! >>> 16]! |
			sieve[words[at + 7]! >>> 16]!
		)
			break;
	for (; at < words.length; at++) if (sieve[words[at]! >>> 16] !== 0) return at;
	return -1;
}
