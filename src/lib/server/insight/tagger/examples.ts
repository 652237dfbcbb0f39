import { ExampleTable, type Example } from './example-table';

/** These bound the memory, and the time that an answer takes. */
export const MOST_EXAMPLES = 100_000;
const MOST_TERMS = 8_000_000;
const HIGHEST_KEY = 2 ** 31 - 1;

/** The newest tagged items that fit. They depend on the library alone, so replicas agree. */
export class Examples {
	newestFirst: Example[] = [];
	/** Items with a lower key are left out. */
	floor = HIGHEST_KEY;
	isFull = false;
	#table?: ExampleTable;

	constructor(private readonly mostTerms = MOST_TERMS) {}

	get table(): ExampleTable {
		return (this.#table ??= new ExampleTable(this.newestFirst));
	}

	/** Takes `found` in place of what was held for the items with these keys. */
	replace(keys: number[], found: Example[]): void {
		const stale = new Set(keys);
		const all = this.newestFirst
			.filter(({ key }) => !stale.has(key))
			.concat(found)
			.sort((one, other) => other.key - one.key);
		let room = this.mostTerms;
		const last = all.findIndex(
			({ terms }, at) => (room -= terms.length) <= 0 || at + 1 === MOST_EXAMPLES
		);
		this.#table = undefined;
		this.isFull = last >= 0;
		this.newestFirst = this.isFull ? all.slice(0, last + 1) : all;
		this.floor = all[last]?.key ?? Math.min(this.floor, ...keys);
	}
}
