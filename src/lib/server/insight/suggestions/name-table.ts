import { lacksMoreLettersThan, letterMask } from './typos';

export interface IndexedTag {
	key: number;
	usageCount: number;
	isSystem: boolean;
	/** The name and then each alias, one to a line, as they are searched. */
	searchText: string;
	/** In the same order. */
	names: { text: string; search: string; letters: number }[];
}

/** Tags laid out flat, so that a search finds its few candidates without visiting every tag. */
export class NameTable {
	readonly #tags: IndexedTag[];
	/** Every name, each after a line break. */
	readonly #text: string;
	/** Where each tag's names end in that text. */
	readonly #ends: Int32Array;
	#letters?: Int32Array;
	/** The tags that have a name with each first letter, once that has been typed. */
	readonly #byInitial = new Map<string, NameTable>();

	constructor(
		readonly byKey: Map<number, IndexedTag>,
		/** The visible keys of retired tags' names. None is forgotten, so it only says which are worth looking up. */
		readonly onceRetired = new Set<string>()
	) {
		this.#tags = [...byKey.values()];
		const texts = this.#tags.map(({ searchText }) => searchText);
		let end = 0;
		this.#ends = new Int32Array(texts.map(({ length }) => (end += length + 1)));
		this.#text = ['', ...texts].join('\n');
	}

	/** Of all the names together. */
	get length(): number {
		return this.#text.length;
	}

	startingWith(typed: string): IndexedTag[] {
		return (typed ? this.#withInitial(typed.charAt(0)) : this).containing(`\n${typed}`);
	}

	#withInitial(letter: string): NameTable {
		let table = this.#byInitial.get(letter);
		if (!table) {
			table = new NameTable(new Map(this.containing(`\n${letter}`).map((tag) => [tag.key, tag])));
			if (table.length > 0) this.#byInitial.set(letter, table);
		}
		return table;
	}

	containing(typed: string): IndexedTag[] {
		const found: IndexedTag[] = [];
		let [place, at] = [0, this.#text.indexOf(typed)];
		while (at >= 0 && at < this.#text.length) {
			while (this.#ends[place]! <= at) place++;
			found.push(this.#tags[place]!);
			at = this.#text.indexOf(typed, this.#ends[place]);
		}
		return found;
	}

	/** The tags whose names, taken together, lack at most so many of the typed letters. */
	lackingAtMost(most: number, typed: string): IndexedTag[] {
		const wanted = letterMask(typed);
		const letters = (this.#letters ??= new Int32Array(
			this.#tags.map(({ names }) => names.reduce((all, name) => all | name.letters, 0))
		));
		return this.#tags.filter((_, place) => !lacksMoreLettersThan(most, wanted, letters[place]!));
	}
}
