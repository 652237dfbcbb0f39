import { setTimeout as sleep } from 'node:timers/promises';
import { DerivedCache } from '$lib/server/engine/changes/derived-cache';
import { readGroups } from '$lib/server/insight/groups/group-set';
import type { NameIndex } from '$lib/server/insight/suggestions/name-index';
import type { IndexedTag, NameTable } from '$lib/server/insight/suggestions/name-table';
import { distinction, readDistinctPairs } from '$lib/server/library/tags/distinct';
import { tagsInBulk, type BulkTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { compareNames, type NamePair } from './compare-names';
import { weighPairs } from './evidence';
import { withoutRelatives } from './family';

/** Long enough to compare a small vocabulary. A large one takes seconds. */
const PATIENCE_MS = 30;
const MANY_NAMES = 5_000;

interface Weighed {
	/** Best first. */
	pairs: NamePair[];
	distinctions: Set<string>;
}

export interface Findings extends Weighed {
	tags: Map<number, IndexedTag>;
}

interface Comparison {
	texts: Map<number, string>;
	pairs: NamePair[];
}

/** Proposes duplicates, and remembers its answer until the tenant's next change. */
export class DuplicateFinder {
	readonly #comparisons = new DerivedCache<Comparison>(async (scope, earlier) =>
		compare(await this.nameIndex.current(scope), earlier?.value)
	);

	readonly #findings = new DerivedCache<Findings>(async (scope) => {
		const { pairs } = await this.#comparisons.current(scope);
		const tags = ordinaryTags(await this.nameIndex.current(scope));
		return { ...(await weigh(scope, pairs, tags)), tags };
	});

	constructor(private readonly nameIndex: NameIndex) {}

	find(scope: Scope): Promise<Findings> {
		return this.#findings.current(scope);
	}

	/**
	 * The pairs of a few tags, at once. While new names are being compared it goes by the comparison
	 * before, and `compared` has the keys of the tags that were in that. All else is as it is now.
	 */
	async findAround(scope: Scope, tags: BulkTag[]): Promise<Weighed & { compared: Set<number> }> {
		const catchUp = (): Promise<unknown> => this.#comparisons.current(scope);
		const isLong = (this.#comparisons.latest(scope)?.texts.size ?? 0) > MANY_NAMES;
		if (!isLong) await Promise.race([catchUp(), sleep(PATIENCE_MS)]);
		const found = await this.#around(scope, tags);
		// Each of the caller's queries would wait for a slice of it. If it fails, the next call starts it again.
		if (isLong) setTimeout(() => catchUp().catch(() => {}), PATIENCE_MS).unref();
		return found;
	}

	async #around(scope: Scope, tags: BulkTag[]): Promise<Weighed & { compared: Set<number> }> {
		const { texts, pairs = [] } = this.#comparisons.latest(scope) ?? {};
		const isCompared = ({ key, state }: BulkTag): boolean => texts?.get(key) === state.text;
		const compared = new Set(
			tags.filter((tag) => tag.isSystem || isCompared(tag)).map(({ key }) => key)
		);
		if (compared.size === 0) return { pairs: [], distinctions: new Set(), compared };
		const touching = (among: NamePair[], keys: Set<number>): NamePair[] =>
			among.filter((pair) => pair.keys.some((key) => keys.has(key)));
		const keysIn = (some: NamePair[]): Set<number> => new Set(some.flatMap(({ keys }) => keys));
		// A pair is weighed beside the other pairs of both its tags.
		const near = touching(pairs, keysIn(touching(pairs, compared)));
		const active = (await tagsInBulk(scope, [...keysIn(near)])).filter(
			({ state }) => state.status === 'active'
		);
		const weighed = await weigh(scope, near, new Map(active.map((tag) => [tag.key, tag])));
		return { ...weighed, pairs: touching(weighed.pairs, compared), compared };
	}
}

function ordinaryTags({ byKey }: NameTable): Map<number, IndexedTag> {
	return new Map([...byKey].filter(([, { isSystem }]) => !isSystem));
}

async function compare({ byKey }: NameTable, earlier?: Comparison): Promise<Comparison> {
	const names = [...byKey.values()]
		.filter(({ isSystem }) => !isSystem)
		.map(({ key, names }) => ({ key, text: names[0]?.text ?? '' }));
	// Merging only takes names away, so working through the queue never compares them afresh.
	if (earlier && names.every(({ key, text }) => earlier.texts.get(key) === text)) return earlier;
	const texts = new Map(names.map(({ key, text }) => [key, text]));
	return { texts, pairs: await compareNames(names) };
}

/** `tags` are the active ones. */
async function weigh(
	scope: Scope,
	alike: NamePair[],
	tags: Map<number, { usageCount: number }>
): Promise<Weighed> {
	const usageOf = (key: number): number => tags.get(key)?.usageCount ?? 0;
	const stake = ({ keys }: NamePair): number => usageOf(keys[0]) + usageOf(keys[1]);
	const distinctions = new Set(
		(await readDistinctPairs(scope)).map((keys) => distinction(...keys))
	);
	const { headings } = await readGroups(scope);
	// Merging a heading with an ordinary tag would end the group, or put its heading on items.
	const standing = alike.filter(
		({ keys }) =>
			keys.every((key) => tags.has(key)) && headings.has(keys[0]) === headings.has(keys[1])
	);
	const pairs = (await weighPairs(scope, await withoutRelatives(scope, standing), usageOf))
		.filter(({ keys }) => !distinctions.has(distinction(...keys)))
		.sort(
			(one, other) =>
				other.score - one.score || stake(other) - stake(one) || one.keys[0] - other.keys[0]
		);
	return { pairs, distinctions };
}
