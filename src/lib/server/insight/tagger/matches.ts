import type { Example } from './examples';
import { emphasisOf, HASH_SHIFT, hasWord, isIn, rarity, type Field, type Terms } from './terms';
import type { Word } from './words';

/** Examples kept for each word or tag, so that a common one costs no more than another. */
export const MOST_COUNTED = 1000;
const SIEVE_MASK = 0xffff;

/** The places of the examples that have a word, and its term in each. */
interface Hits {
	own: number;
	places: number[];
	terms: number[];
}

/** The examples that share each of a text's words. One pass finds them, so an edit has no index to mend. */
export class Matches {
	readonly #hits = new Map<number, Hits>();

	constructor(
		private readonly examples: Example[],
		{ terms, pairsFrom }: Terms
	) {
		// Nearly every term is turned away by this table, which is much quicker than the map.
		const sieve = new Uint8Array(SIEVE_MASK + 1);
		for (const own of terms.subarray(0, pairsFrom)) {
			this.#hits.set(own >>> HASH_SHIFT, { own, places: [], terms: [] });
			sieve[(own >>> HASH_SHIFT) & SIEVE_MASK]!++;
		}
		for (let place = 0; place < examples.length; place++) {
			const { terms, pairsFrom } = examples[place]!;
			for (let at = 0; at < pairsFrom; at++) {
				const hash = terms[at]! >>> HASH_SHIFT;
				if (sieve[hash & SIEVE_MASK] === 0) continue;
				const hits = this.#hits.get(hash);
				if (!hits || hits.places.length === MOST_COUNTED) continue;
				hits.terms.push(terms[at]!);
				if (hits.places.push(place) === MOST_COUNTED) sieve[hash & SIEVE_MASK]!--;
			}
		}
	}

	/** The examples that have all of these words, as far as the rarest was counted. */
	having(words: Word[], field: Field): Example[] {
		const [rarest, ...others] = words
			.map(({ hash }) => this.#hits.get(hash)!)
			.sort((one, other) => this.#frequency(one) - this.#frequency(other));
		return rarest!.places
			.filter((_, at) => isIn(rarest!.terms[at]!, field))
			.map((place) => this.examples[place]!)
			.filter((example) => others.every(({ own }) => hasWord(example, own >>> HASH_SHIFT, field)));
	}

	/** Roughly the most alike, best first. Shared words count by their rarity, and for less in a long text. */
	nearest(most: number): Example[] {
		const { examples } = this;
		const overlaps = new Float64Array(examples.length);
		for (const hits of this.#hits.values()) {
			const weight = emphasisOf(hits.own) * rarity(this.#frequency(hits), examples.length) ** 2;
			hits.places.forEach(
				(place, at) => (overlaps[place]! += weight * emphasisOf(hits.terms[at]!))
			);
		}
		const places: number[] = [];
		overlaps.forEach((overlap, place) => {
			if (overlap === 0) return;
			overlaps[place] = overlap / Math.sqrt(examples[place]!.pairsFrom);
			places.push(place);
		});
		const least = new Float64Array(places.map((place) => overlaps[place]!)).sort().at(-most) ?? 0;
		return places
			.filter((place) => overlaps[place]! >= least)
			.sort((one, other) => overlaps[other]! - overlaps[one]!)
			.slice(0, most)
			.map((place) => examples[place]!);
	}

	/** How many examples have the word. Where counting stopped early, the rest are taken to be alike. */
	#frequency({ places }: Hits): number {
		if (places.length < MOST_COUNTED) return places.length;
		return (MOST_COUNTED * this.examples.length) / (places.at(-1)! + 1);
	}
}
