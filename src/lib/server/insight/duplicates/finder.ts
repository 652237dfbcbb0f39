import { DerivedCache } from '$lib/server/engine/changes/derived-cache';
import type { NameIndex } from '$lib/server/insight/suggestions/name-index';
import type { IndexedTag, NameTable } from '$lib/server/insight/suggestions/name-table';
import { distinction, readDistinctPairs } from '$lib/server/library/tags/distinct';
import type { Scope } from '$lib/server/platform/database';
import { compareNames, type NamePair } from './compare-names';
import { weighPairs } from './evidence';
import { withoutRelatives } from './family';

export interface Findings {
	/** Best first. */
	pairs: NamePair[];
	distinctions: Set<string>;
	tags: Map<number, IndexedTag>;
	comparison: Comparison;
}

interface Comparison {
	texts: Map<number, string>;
	pairs: NamePair[];
}

/** Proposes duplicates, and remembers its answer until the tenant's next change. */
export class DuplicateFinder {
	readonly #findings = new DerivedCache<Findings>(async (scope, earlier) =>
		search(scope, await this.nameIndex.current(scope), earlier?.value.comparison)
	);

	constructor(private readonly nameIndex: NameIndex) {}

	find(scope: Scope): Promise<Findings> {
		return this.#findings.current(scope);
	}
}

async function search(scope: Scope, { byKey }: NameTable, earlier?: Comparison): Promise<Findings> {
	const tags = new Map([...byKey].filter(([, { isSystem }]) => !isSystem));
	const texts = new Map([...tags].map(([key, { names }]) => [key, names[0]?.text ?? '']));
	// Merging only takes names away, so working through the queue never compares them afresh.
	const hasNoNewName =
		earlier && [...texts].every(([key, text]) => earlier.texts.get(key) === text);
	const comparison = hasNoNewName
		? earlier
		: { texts, pairs: await compareNames([...texts].map(([key, text]) => ({ key, text }))) };

	const usageOf = (key: number): number => tags.get(key)?.usageCount ?? 0;
	const stake = ({ keys }: NamePair): number => usageOf(keys[0]) + usageOf(keys[1]);
	const distinctions = new Set(
		(await readDistinctPairs(scope)).map((keys) => distinction(...keys))
	);
	const standing = comparison.pairs.filter(({ keys }) => keys.every((key) => tags.has(key)));
	const pairs = (await weighPairs(scope, await withoutRelatives(scope, standing), usageOf))
		.filter(({ keys }) => !distinctions.has(distinction(...keys)))
		.sort(
			(one, other) =>
				other.score - one.score || stake(other) - stake(one) || one.keys[0] - other.keys[0]
		);
	return { pairs, distinctions, tags, comparison };
}
