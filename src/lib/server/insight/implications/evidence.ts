import type { ItemTable } from '../item-search/item-table';

// Association rules between two tags, with the usual measures of support and confidence.

/** The least share of a tag's items that must have the broader tag. */
const LEAST_CONFIDENCE = 0.8;
/** The least that the share could well be, given how few items show it. Eight of eight just pass. */
const LEAST_STRENGTH = 0.67;
/** Two tags that are used about as often are synonyms or a habit, and neither is the broader. */
const LEAST_BREADTH = 1.5;
/** A tag on more of the tagged items than this comes with every other tag, whatever they mean. */
const MOST_SHARE = 2 / 3;

export interface Evidence {
	tag: number;
	implied: number;
	withTag: number;
	withBoth: number;
	withImplied: number;
}

/** The lower end of Wilson's 95% interval for a share. */
function strength({ withTag: n, withBoth }: Pick<Evidence, 'withTag' | 'withBoth'>): number {
	const z = 1.96;
	const spread = z * Math.sqrt((withBoth * (n - withBoth)) / n + (z * z) / 4);
	return (withBoth + (z * z) / 2 - spread) / (n + z * z);
}

/**
 * Strongest first and, of equals, the narrower implied tag, which says more.
 * As a rule would, it leaves out the items that have `archived`.
 */
export function findEvidence(table: ItemTable, ignored: Set<number>, archived: number): Evidence[] {
	const { itemsOf, tagged } = itemsByTag(table, ignored, archived);
	const together = new Int32Array(Math.max(0, ...table.blocks.map((at) => at.highestTag)) + 1);
	const found: Evidence[] = [];
	for (const [tag, items] of itemsOf) {
		const withTag = items.length;
		if (strength({ withTag, withBoth: withTag }) < LEAST_STRENGTH) continue;
		const met: number[] = [];
		for (const tags of items) for (const other of tags) if (!together[other]!++) met.push(other);
		for (const implied of met) {
			const withBoth = together[implied]!;
			together[implied] = 0;
			if (withBoth < withTag * LEAST_CONFIDENCE) continue;
			const withImplied = itemsOf.get(implied)?.length ?? 0;
			const isBroader =
				withImplied >= withTag * LEAST_BREADTH && withImplied <= tagged * MOST_SHARE;
			if (isBroader && strength({ withTag, withBoth }) >= LEAST_STRENGTH)
				found.push({ tag, implied, withTag, withBoth, withImplied });
		}
	}
	return found.sort(
		(first, second) =>
			strength(second) - strength(first) ||
			first.withImplied - second.withImplied ||
			first.tag - second.tag ||
			first.implied - second.implied
	);
}

/** Each item stands as its tags. */
function itemsByTag(
	{ blocks }: ItemTable,
	ignored: Set<number>,
	archived: number
): { itemsOf: Map<number, Int32Array[]>; tagged: number } {
	const itemsOf = new Map<number, Int32Array[]>();
	let tagged = 0;
	for (const { keys, starts, tags: all } of blocks) {
		for (let row = 0; row < keys.length; row++) {
			const tags = all.subarray(starts[row], starts[row + 1]);
			if (tags.includes(archived) || tags.every((tag) => ignored.has(tag))) continue;
			tagged++;
			for (const tag of tags)
				if (!ignored.has(tag) && !itemsOf.get(tag)?.push(tags)) itemsOf.set(tag, [tags]);
		}
	}
	return { itemsOf, tagged };
}
