import { BREACHES } from '$lib/contract/item-filter';
import type { BreachCounts } from '$lib/contract/tag';
import type { GroupBreach } from '$lib/server/library/items/group-breach';
import { append } from '$lib/server/platform/group-by';
import type { Block, ItemTable } from './item-table';

interface Part {
	block: Block;
	rows: Uint16Array;
}

/** Some of a table's items, in order of key. Each narrowing gives a new set. */
export class Matches {
	readonly size: number;

	private constructor(private readonly parts: Part[]) {
		this.size = parts.reduce((sum, { rows }) => sum + rows.length, 0);
	}

	static allOf({ blocks }: ItemTable): Matches {
		const longest = blocks.reduce((most, { keys }) => Math.max(most, keys.length), 0);
		const everyRow = new Uint16Array(longest).map((_, row) => row);
		return new Matches(
			blocks.map((block) => ({ block, rows: everyRow.subarray(0, block.keys.length) }))
		);
	}

	withAnyOf(tagKeys: number[]): Matches {
		return this.#byTags(tagKeys, { isListed: true, isWanted: true });
	}

	withNoneOf(tagKeys: number[]): Matches {
		return this.#byTags(tagKeys, { isListed: true, isWanted: false });
	}

	withNoneBut(tagKeys: number[]): Matches {
		return this.#byTags(tagKeys, { isListed: false, isWanted: false });
	}

	breaking({ heading, members, ways }: GroupBreach): Matches {
		const isMember = markKeys(members);
		const [ifHeading, ifNone, ifSeveral] = BREACHES.map((way) => ways.includes(way));
		return this.#where(({ starts, tags }, row) => {
			let count = 0;
			for (let link = starts[row]!; link < starts[row + 1]!; link++) {
				const tag = tags[link]!;
				if (ifHeading && tag === heading) return true;
				if (tag < isMember.length) count += isMember[tag]!;
			}
			return count === 0 ? ifNone! : count > 1 && ifSeveral!;
		});
	}

	ofType(type: string): Matches {
		return this.#where(({ types }, row) => types[row] === type);
	}

	/** The keys must be in ascending order. */
	among(itemKeys: number[]): Matches {
		let at = 0;
		return this.#where(({ keys }, row) => {
			while (at < itemKeys.length && itemKeys[at]! < keys[row]!) at++;
			return itemKeys[at] === keys[row];
		});
	}

	/** From one position up to another. */
	keys(from = 0, to = this.size): number[] {
		const found: number[] = [];
		let passed = 0;
		for (const { block, rows } of this.parts) {
			const [first, end] = [Math.max(from - passed, 0), Math.min(to - passed, rows.length)];
			for (let at = first; at < end; at++) found.push(block.keys[rows[at]!]!);
			passed += rows.length;
		}
		return found;
	}

	countTypes(): Map<string, number> {
		const counts = new Map<string, number>();
		for (const { block, rows } of this.parts) {
			for (let from = 0, to = 0; from < rows.length; from = to) {
				const type = block.types[rows[from]!]!;
				while (to < rows.length && block.types[rows[to]!] === type) to++;
				counts.set(type, (counts.get(type) ?? 0) + to - from);
			}
		}
		return counts;
	}

	/** How many of the items have each tag, by the tag's key. */
	countTags(): Map<number, number> {
		const highest = this.parts.reduce((most, { block }) => Math.max(most, block.highestTag), 0);
		const counts = new Int32Array(highest + 1);
		const seen: number[] = [];
		for (const { block, rows } of this.parts) {
			const { starts, tags } = block;
			for (let at = 0; at < rows.length; at++) {
				const row = rows[at]!;
				for (let link = starts[row]!; link < starts[row + 1]!; link++)
					if (counts[tags[link]!]!++ === 0) seen.push(tags[link]!);
			}
		}
		return new Map(seen.map((key) => [key, counts[key]!]));
	}

	/** For each group, whatever its settings. One pass serves them all. */
	countBreaches(groups: { key: number; members: number[] }[]): BreachCounts[] {
		if (groups.length === 0) return [];
		const isGrouped = markKeys(groups.flatMap(({ key, members }) => [key, ...members]));
		const tallies = groups.map(() => ({ heading: 0, some: 0, several: 0, item: 0, onItem: 0 }));
		const headed = new Map(groups.map(({ key }, at) => [key, tallies[at]!]));
		const holding = new Map<number, typeof tallies>();
		for (const [at, { members }] of groups.entries())
			for (const key of members) append(holding, key, tallies[at]!);

		for (const { block, rows } of this.parts) {
			const { keys, starts, tags } = block;
			for (let at = 0; at < rows.length; at++) {
				const row = rows[at]!;
				for (let link = starts[row]!; link < starts[row + 1]!; link++) {
					const tag = tags[link]!;
					if (tag >= isGrouped.length || !isGrouped[tag]) continue;
					const holders = holding.get(tag);
					if (!holders) headed.get(tag)!.heading++;
					for (const tally of holders ?? []) {
						tally.onItem = tally.item === keys[row] ? tally.onItem + 1 : 1;
						tally.item = keys[row]!;
						if (tally.onItem === 1) tally.some++;
						if (tally.onItem === 2) tally.several++;
					}
				}
			}
		}
		return tallies.map(({ heading, some, several }) => ({
			heading,
			none: this.size - some,
			several
		}));
	}

	/** Looks on each item for a tag that is listed, or for one that is not. */
	#byTags(
		tagKeys: number[],
		{ isListed, isWanted }: { isListed: boolean; isWanted: boolean }
	): Matches {
		const listed = markKeys(tagKeys);
		return this.#where(({ starts, tags }, row) => {
			for (let link = starts[row]!; link < starts[row + 1]!; link++) {
				const tag = tags[link]!;
				if ((tag < listed.length && listed[tag] === 1) === isListed) return isWanted;
			}
			return !isWanted;
		});
	}

	#where(test: (block: Block, row: number) => boolean): Matches {
		return new Matches(
			this.parts.flatMap(({ block, rows }) => {
				const kept = new Uint16Array(rows.length);
				let count = 0;
				for (let at = 0; at < rows.length; at++)
					if (test(block, rows[at]!)) kept[count++] = rows[at]!;
				return count > 0 ? { block, rows: kept.subarray(0, count) } : [];
			})
		);
	}
}

/** A 1 at each of the keys. */
function markKeys(keys: number[]): Uint8Array {
	const marks = new Uint8Array(keys.reduce((most, key) => Math.max(most, key), 0) + 1);
	for (const key of keys) marks[key] = 1;
	return marks;
}
