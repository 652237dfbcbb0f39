import { IntList, Postings } from './postings';
import { signsOf, wordsOf } from './words';

/** Tagged items to learn from. Each is a row with its title's stems and signs, and its tags' keys. */
export class Examples {
	readonly terms = new Postings<string>();
	readonly tags = new Postings<number>();
	readonly #itemKeys = new IntList();
	readonly #rows = new Map<number, number>();

	get size(): number {
		return this.#rows.size;
	}

	/** Removed rows included. */
	get rowsUsed(): number {
		return this.#itemKeys.length;
	}

	itemKeyOf(row: number): number {
		return this.#itemKeys.at(row);
	}

	add(itemKey: number, title: string, tagKeys: number[]): void {
		this.remove(itemKey);
		this.#rows.set(itemKey, this.#itemKeys.length);
		this.#itemKeys.push(itemKey);
		this.terms.add([...wordsOf(title).map(({ stem }) => stem), ...signsOf(title)]);
		this.tags.add(tagKeys);
	}

	remove(itemKey: number): void {
		const row = this.#rows.get(itemKey);
		if (row === undefined) return;
		this.#rows.delete(itemKey);
		this.terms.remove(row);
		this.tags.remove(row);
	}
}
