import type { Scope } from '$lib/server/platform/database';
import { splitParts } from './split-parts';
import { tagsByKey, type StoredTag } from './stored-tags';

/** Where tags lead today, through merges, replacements and splits. */
export class Successors {
	readonly #tags = new Map<number, StoredTag>();
	readonly #next = new Map<number, number[]>();

	/** Reads nothing if the tags are all active. */
	static async of(scope: Scope, tags: Iterable<StoredTag>): Promise<Successors> {
		const graph = new Successors();
		for (let fresh = [...tags]; fresh.length > 0;) {
			const retired = fresh.filter(
				({ state }) => state.status === 'retired' && !state.successor_key
			);
			const parts = await splitParts(
				scope,
				retired.map(({ key }) => key)
			);
			for (const tag of fresh) {
				const { status, successor_key } = tag.state;
				const successors = successor_key && status !== 'active' ? [successor_key] : [];
				graph.#tags.set(tag.key, tag);
				graph.#next.set(tag.key, parts.get(tag.key) ?? successors);
			}
			const unknown = fresh
				.flatMap(({ key }) => graph.#next.get(key) ?? [])
				.filter((key) => !graph.#tags.has(key));
			fresh = [...(await tagsByKey(scope, unknown)).values()];
		}
		return graph;
	}

	/** The active tags that a tag stands for, in order. An active tag stands for itself. */
	activeFor(tagKey: number): StoredTag[] {
		return [...new Set(this.pathsFrom(tagKey).map((path) => path.at(-1) as StoredTag))];
	}

	/** For each active tag that this one leads to, the tags on the first way there, with both ends. */
	pathsFrom(tagKey: number, seen = new Set<number>()): StoredTag[][] {
		const tag = this.#tags.get(tagKey);
		// Two retired tags can end up as each other's replacement.
		if (!tag || seen.has(tagKey)) return [];
		seen.add(tagKey);
		if (tag.state.status === 'active') return [[tag]];
		return (this.#next.get(tagKey) ?? [])
			.flatMap((key) => this.pathsFrom(key, seen))
			.map((path) => [tag, ...path]);
	}
}
