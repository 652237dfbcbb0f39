import { Rows, type Kept } from './rows';
import type { Terms } from './terms';

/** A tagged item to learn from. */
export interface Example extends Terms {
	key: number;
	tags: number[];
}

/** These bound the memory, and the time that an answer takes. */
export const MOST_EXAMPLES = 100_000;
const MOST_TERMS = 8_000_000;
const HIGHEST_KEY = 2 ** 31 - 1;

/** The newest tagged items that fit. They depend on the library alone, so replicas agree. */
export class Examples {
	newestFirst: Example[] = [];
	/** The examples' keys, words and tags once more, flat and in the same places. */
	readonly keys = new Rows();
	readonly words = new Rows();
	readonly tags = new Rows();
	/** Of all the examples together, with the pairs. */
	termCount = 0;
	/** Items with a lower key are left out. */
	floor = HIGHEST_KEY;
	isFull = false;

	constructor(private readonly mostTerms = MOST_TERMS) {}

	/** Takes `found` in place of what was held for the items with these keys. */
	replace(keys: number[], found: Example[]): void {
		this.#rearrange(this.#piecesAfter(keys, found));
		const all = this.newestFirst;
		let count = all.length;
		while (
			count > MOST_EXAMPLES ||
			this.termCount - (all[count - 1]?.terms.length ?? 0) >= this.mostTerms
		)
			this.termCount -= all[--count]!.terms.length;
		if (count < all.length) this.#rearrange([{ from: 0, to: count }]);
		this.isFull = count === MOST_EXAMPLES || this.termCount >= this.mostTerms;
		this.floor = this.isFull ? all[count - 1]!.key : Math.min(this.floor, ...keys);
	}

	#piecesAfter(keys: number[], found: Example[]): (Kept | Example)[] {
		const held = this.keys.values;
		const byKey = new Map(found.map((example) => [example.key, example]));
		const pieces: (Kept | Example)[] = [];
		let place = 0;
		for (const key of keys.toSorted((one, other) => other - one)) {
			const from = place;
			while (place < held.length && held[place]! > key) place++;
			if (place > from) pieces.push({ from, to: place });
			if (held[place] === key) this.termCount -= this.newestFirst[place++]!.terms.length;
			const example = byKey.get(key);
			if (example) pieces.push(example);
			this.termCount += example?.terms.length ?? 0;
		}
		return [...pieces, { from: place, to: held.length }];
	}

	#rearrange(pieces: (Kept | Example)[]): void {
		const each = <Row>(rowOf: (example: Example) => Row): (Kept | Row)[] =>
			pieces.map((piece) => ('key' in piece ? rowOf(piece) : piece));
		this.newestFirst = ([] as Example[]).concat(
			...pieces.map((piece) =>
				'key' in piece ? piece : this.newestFirst.slice(piece.from, piece.to)
			)
		);
		this.keys.rearrange(each(({ key }) => [key]));
		this.words.rearrange(each(({ terms, pairsFrom }) => terms.subarray(0, pairsFrom)));
		this.tags.rearrange(each(({ tags }) => tags));
	}
}
