import { SvelteSet } from 'svelte/reactivity';
import { readList, writeList } from '$lib/shared/account/stored-list';

const MOST_SKIPS = 5_000;

/** The groups that this person has put off, by their keys. They are kept in the browser. */
export class Skips {
	#keys: ReadonlySet<string>;

	constructor(private readonly list: string) {
		this.#keys = $state.raw(new SvelteSet(readList<string>(list)));
	}

	get size(): number {
		return this.#keys.size;
	}

	has(key: string): boolean {
		return this.#keys.has(key);
	}

	add(...added: string[]): void {
		this.#change((keys) => [...keys, ...added].slice(-MOST_SKIPS));
	}

	remove(removed: string[]): void {
		this.#change((keys) => keys.filter((key) => !removed.includes(key)));
	}

	/** Starts from what is stored, which another tab may have added to. */
	#change(edit: (keys: string[]) => string[]): void {
		// With storage full or off, skips last until the page is left.
		const keys = edit(readList(this.list, [...this.#keys]));
		this.#keys = new SvelteSet(keys);
		writeList(this.list, keys);
	}
}
