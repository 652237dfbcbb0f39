import { SvelteMap } from 'svelte/reactivity';
import { readList, writeList } from '$lib/shared/account/stored-list';

const SKIPS = 'skips';
const MOST_SKIPS = 5_000;

/** A group's key, with the proposal that holds the group if there is one. */
type Skip = [key: string, proposalId?: string];

function read(fallback: Skip[] = []): Skip[] {
	return readList<Skip | string>(SKIPS, fallback).map((skip) =>
		typeof skip === 'string' ? [skip] : skip
	);
}

const byKey = (skips: Skip[]) => new SvelteMap(skips.map(([key, id]) => [key, id]));

/** The groups that this person has put off or proposed. They are kept in the browser. */
export class Skips {
	#skips = $state.raw(byKey(read()));
	readonly hasProposed: boolean = $derived([...this.#skips.values()].some(Boolean));

	get size(): number {
		return this.#skips.size;
	}

	/** The keys of the groups in these proposals. */
	proposedIn(proposalIds: string[]): string[] {
		return [...this.#skips].flatMap(([key, id]) => (id && proposalIds.includes(id) ? key : []));
	}

	has(key: string): boolean {
		return this.#skips.has(key);
	}

	isProposed(key: string): boolean {
		return !!this.#skips.get(key);
	}

	add(keys: string[], proposalId?: string): void {
		const added = keys.map((key): Skip => [key, proposalId]);
		this.#change((skips) => [...skips, ...added].slice(-MOST_SKIPS));
	}

	remove(keys: string[]): void {
		this.#change((skips) => skips.filter(([key]) => !keys.includes(key)));
	}

	/** Starts from what is stored, which another tab may have added to. */
	#change(edit: (skips: Skip[]) => Skip[]): void {
		// With storage full or off, skips last until the page is left.
		const skips = edit(read([...this.#skips]));
		this.#skips = byKey(skips);
		writeList(SKIPS, skips);
	}
}
