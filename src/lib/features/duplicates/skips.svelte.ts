import { SvelteSet } from 'svelte/reactivity';
import { me } from '$lib/shared/account/account';

const MOST_SKIPS = 5_000;

/** The groups that this person has put off, by their keys. They are kept in the browser. */
export class Skips {
	/** People may share a browser. */
	readonly #storageKey = `tagwright-skips ${JSON.stringify([me().tenant_id, me().id])}`;
	#keys = $state.raw<ReadonlySet<string>>(new SvelteSet(this.#stored() ?? []));

	get size(): number {
		return this.#keys.size;
	}

	has(key: string): boolean {
		return this.#keys.has(key);
	}

	add(key: string): void {
		this.#change((keys) => [...keys, key].slice(-MOST_SKIPS));
	}

	remove(removed: string[]): void {
		this.#change((keys) => keys.filter((key) => !removed.includes(key)));
	}

	/** Starts from what is stored, which another tab may have added to. */
	#change(edit: (keys: string[]) => string[]): void {
		const keys = edit(this.#stored() ?? [...this.#keys]);
		this.#keys = new SvelteSet(keys);
		try {
			localStorage.setItem(this.#storageKey, JSON.stringify(keys));
		} catch {
			// With storage full or off, skips last until the page is left.
		}
	}

	#stored(): string[] | undefined {
		try {
			const stored: unknown = JSON.parse(localStorage.getItem(this.#storageKey) ?? 'null');
			return Array.isArray(stored) ? stored : undefined;
		} catch {
			return undefined;
		}
	}
}
