import { unbrokenRuns } from '$lib/contract/whole-words';
import { append } from '$lib/server/platform/group-by';
import type { ItemRule, RuleItem } from './item-rule';

/** Strata, indexed by a tag or a word that each rule needs, so that an item meets few of them. */
export class OrderedRules {
	readonly #byTag = new Map<number, number[]>();
	readonly #byWord = new Map<string, number[]>();
	readonly #always: number[] = [];

	constructor(
		/** From `stratify`. */
		readonly strata: ItemRule[][],
		/** System and retired tags do not make an item tagged. */
		readonly isOrdinary: (tag: number) => boolean
	) {
		for (const [at, stratum] of strata.entries()) {
			for (const { required, neededWord } of stratum) {
				if (required[0]) for (const tag of required[0]) append(this.#byTag, tag, at);
				else if (neededWord) append(this.#byWord, neededWord, at);
				else this.#always.push(at);
			}
		}
	}

	/** The places of the strata that may match, from `start` on, last first. */
	strataFor(item: RuleItem, tags: ReadonlySet<number>, start = 0): number[] {
		const places = [...this.#always];
		for (const tag of tags) places.push(...(this.#byTag.get(tag) ?? []));
		for (const word of this.#byWord.size > 0 ? unbrokenRuns(`${item.title} ${item.words}`) : [])
			places.push(...(this.#byWord.get(word) ?? []));
		return places
			.sort((first, second) => second - first)
			.filter((place, at) => place >= start && place !== places[at - 1]);
	}
}
