import { Rows, type Kept } from './rows';
import type { Terms } from './terms';

/** A tagged item to learn from. */
export interface Example extends Terms {
	key: number;
	tags: number[];
	/** As a reason cites it. */
	title: string;
}

/** These bound the memory, and the time that an answer takes. */
export const MOST_EXAMPLES = 100_000;
const MOST_TERMS = 8_000_000;
const HIGHEST_KEY = 2 ** 31 - 1;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The newest tagged items that fit, newest first. They depend on the library alone, so replicas agree. */
export class Examples {
	/** An example has the same place in each. */
	readonly keys = new Rows();
	readonly words = new Rows();
	readonly pairs = new Rows();
	readonly tags = new Rows();
	titles: string[] = [];
	/** Items with a lower key are left out. */
	floor = HIGHEST_KEY;
	isFull = false;
	#drawn?: { oneIn: number; places: number[] };

	constructor(private readonly mostTerms = MOST_TERMS) {}

	get count(): number {
		return this.keys.values.length;
	}

	get termCount(): number {
		return this.#termsBefore(this.count);
	}

	/** Takes `found` in place of what was held for the items with these keys. */
	replace(keys: number[], found: Example[]): void {
		this.#rearrange(this.#piecesAfter(keys, found));
		let count = Math.min(this.count, MOST_EXAMPLES);
		while (count > 0 && this.#termsBefore(count - 1) >= this.mostTerms) count--;
		if (count < this.count) this.#rearrange([{ from: 0, to: count }]);
		this.isFull = count === MOST_EXAMPLES || this.termCount >= this.mostTerms;
		this.floor = this.isFull ? this.keys.values[count - 1]! : Math.min(this.floor, ...keys);
	}

	/** The places of an even share. The draw goes by the item's key, so that an edit leaves the rest of it alone. */
	draw(oneIn: number): number[] {
		if (this.#drawn?.oneIn === oneIn) return this.#drawn.places;
		const places: number[] = [];
		for (let place = 0, keys = this.keys.values; place < keys.length; place++) {
			const turns = keys[place]! * GOLDEN_RATIO;
			if ((turns - Math.floor(turns)) * oneIn < 1) places.push(place);
		}
		this.#drawn = { oneIn, places };
		return places;
	}

	#termsBefore(place: number): number {
		return this.words.starts[place]! + this.pairs.starts[place]!;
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
			if (held[place] === key) place++;
			const example = byKey.get(key);
			if (example) pieces.push(example);
		}
		return [...pieces, { from: place, to: held.length }];
	}

	#rearrange(pieces: (Kept | Example)[]): void {
		const each = (rowOf: (example: Example) => number[]): (Kept | number[])[] =>
			pieces.map((piece) => ('key' in piece ? rowOf(piece) : piece));
		this.keys.rearrange(each(({ key }) => [key]));
		this.words.rearrange(each(({ words }) => words));
		this.pairs.rearrange(each(({ pairs }) => pairs));
		this.tags.rearrange(each(({ tags }) => tags));
		const titles = pieces.map((piece) =>
			'key' in piece ? piece.title : this.titles.slice(piece.from, piece.to)
		);
		this.titles = ([] as string[]).concat(...titles);
		this.#drawn = undefined;
	}
}
