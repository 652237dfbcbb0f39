import type { Terms } from './terms';

/** A tagged item to learn from. */
export interface Example extends Terms {
	key: number;
	tags: number[];
}

/** How many of some examples have the tag. */
export interface Share {
	having: number;
	of: number;
}

/** The examples' keys, words and tags laid end to end, which is several times as quick to pass over. */
export class ExampleTable {
	readonly keys: Int32Array;
	readonly words: Int32Array;
	readonly tags: Int32Array;
	/** Those of the example in place `n` lie between the starts at `n` and at `n + 1`. */
	readonly wordStarts: Int32Array;
	readonly tagStarts: Int32Array;
	/** On average, with the pairs. */
	readonly termsEach: number;

	constructor(readonly examples: Example[]) {
		this.keys = new Int32Array(examples.length);
		this.wordStarts = new Int32Array(examples.length + 1);
		this.tagStarts = new Int32Array(examples.length + 1);
		let [words, tags, terms] = [0, 0, 1];
		examples.forEach((example, place) => {
			this.keys[place] = example.key;
			this.wordStarts[place + 1] = words += example.pairsFrom;
			this.tagStarts[place + 1] = tags += example.tags.length;
			terms += example.terms.length;
		});
		this.termsEach = terms / examples.length;
		this.words = new Int32Array(words);
		this.tags = new Int32Array(tags);
		examples.forEach(({ terms, pairsFrom, tags }, place) => {
			this.words.set(terms.subarray(0, pairsFrom), this.wordStarts[place]);
			this.tags.set(tags, this.tagStarts[place]);
		});
	}

	hasTag(place: number, tagKey: number): boolean {
		for (let at = this.tagStarts[place]!; at < this.tagStarts[place + 1]!; at++)
			if (this.tags[at] === tagKey) return true;
		return false;
	}

	shareOf(tagKey: number, places: number[]): Share {
		let having = 0;
		for (const place of places) if (this.hasTag(place, tagKey)) having++;
		return { having, of: places.length };
	}
}
