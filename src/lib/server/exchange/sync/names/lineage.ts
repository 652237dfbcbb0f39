import { withAncestors } from '$lib/server/library/tags/tree';
import { isAnyKey, selectJson, type Scope } from '$lib/server/platform/database';

/** The parents of some tags and of their ancestors, as a plan that is being made leaves them. */
export class Lineage {
	readonly #parents = new Map<number, number | null>();

	async load({ db }: Scope, keys: number[]): Promise<void> {
		const unknown = keys.filter((key) => !this.#parents.has(key));
		if (unknown.length === 0) return;
		const rows = await selectJson<{ key: number; parent_key: number | null }>(
			db,
			withAncestors(isAnyKey('key', unknown))
		);
		for (const { key, parent_key } of rows)
			if (!this.#parents.has(key)) this.#parents.set(key, parent_key);
	}

	parentOf(key: number): number | null {
		return this.#parents.get(key) ?? null;
	}

	isWithin(key: number, ancestor: number): boolean {
		// Bounded, because a retired tag keeps a parent that may since have moved under it.
		let at: number | null = key;
		for (let hops = 0; at !== null && at !== ancestor && hops <= this.#parents.size; hops++)
			at = this.parentOf(at);
		return at === ancestor;
	}

	/** False, and no move, where it would put a tag under itself. */
	move(key: number, parent: number): boolean {
		if (this.isWithin(parent, key)) return false;
		this.#parents.set(key, parent);
		return true;
	}
}
