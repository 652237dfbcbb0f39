import { ARCHIVED } from '$lib/contract/tag';
import { holderKeys, systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { selectKeys } from '$lib/server/platform/database';
import type { IndexedScope } from '../item-search/item-index';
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

/** A table outlives a change to tags alone, which can change the tags that are ignored. */
const known = new WeakMap<ItemTable, { ignored: string; evidence: Evidence[] }>();

/**
 * Strongest first and, of equals, the narrower implied tag, which says more.
 * As a rule would, it leaves out archived items.
 */
export async function evidenceIn(scope: IndexedScope): Promise<readonly Evidence[]> {
	const keys = await selectKeys(scope.db, systemOrRetiredTags(scope));
	const [archived = 0] = (await holderKeys(scope, [ARCHIVED])).values();
	const [last, ignored] = [known.get(scope.table), keys.join()];
	const evidence =
		last?.ignored === ignored ? last.evidence : findEvidence(scope.table, new Set(keys), archived);
	known.set(scope.table, { ignored, evidence });
	return evidence;
}

function findEvidence(table: ItemTable, ignored: Set<number>, archived: number): Evidence[] {
	const { links, starts, places, tagged } = itemsByTag(table, ignored, archived);
	const usesOf = (tag: number): number => starts[tag + 1]! - starts[tag]!;
	const together = new Int32Array(starts.length);
	const found: Evidence[] = [];
	for (let tag = 0; tag + 1 < starts.length; tag++) {
		const withTag = usesOf(tag);
		if (!withTag || strength({ withTag, withBoth: withTag }) < LEAST_STRENGTH) continue;
		const met: number[] = [];
		for (let at = starts[tag]!; at < starts[tag + 1]!; at++)
			for (let link = places[at]!; links[link]; link++)
				if (!together[links[link]!]!++) met.push(links[link]!);
		for (const implied of met) {
			const withBoth = together[implied]!;
			together[implied] = 0;
			if (withBoth < withTag * LEAST_CONFIDENCE) continue;
			const withImplied = usesOf(implied);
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

/** Flat arrays, since an object for each of a million items would stall the server for seconds. */
interface ItemsByTag {
	/** Each item's tags, and then a 0. */
	links: Int32Array;
	/** A tag's items lie in `places` from its start up to the next tag's, as places in `links`. */
	starts: Int32Array;
	places: Int32Array;
	tagged: number;
}

function itemsByTag({ blocks }: ItemTable, ignored: Set<number>, archived: number): ItemsByTag {
	const links = new Int32Array(
		blocks.reduce((sum, at) => sum + at.tags.length + at.keys.length, 0)
	);
	const starts = new Int32Array(Math.max(0, ...blocks.map((at) => at.highestTag)) + 2);
	let [end, tagged] = [0, 0];
	for (const { keys, starts: rows, tags } of blocks) {
		for (let row = 0; row < keys.length; row++) {
			let [next, isArchived] = [end, false];
			for (let link = rows[row]!; link < rows[row + 1]!; link++) {
				isArchived ||= tags[link] === archived;
				if (!ignored.has(tags[link]!)) links[next++] = tags[link]!;
			}
			if (isArchived || next === end) continue;
			for (; end < next; end++) starts[links[end]!]!++;
			links[end++] = 0;
			tagged++;
		}
	}
	// Each count becomes the end of the tag's places, and falls to their start as they are filled.
	for (let tag = 1; tag < starts.length; tag++) starts[tag]! += starts[tag - 1]!;
	const places = new Int32Array(end - tagged);
	for (let link = 0, first = 0; link < end; link++) {
		if (links[link]) places[--starts[links[link]!]!] = first;
		else first = link + 1;
	}
	return { links, starts, places, tagged };
}
