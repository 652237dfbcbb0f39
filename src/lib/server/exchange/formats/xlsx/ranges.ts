import { MOST_COLUMNS } from '../table';
import type { Archive } from './archive';

/** Rows count from 1, and columns from 0. Both ends are inside. */
export interface Range {
	top: number;
	bottom: number;
	left: number;
	right: number;
}

/** What a worksheet says of its cells only after the last of them. */
export interface SheetRanges {
	merges: Range[];
	links: (Range & { target: string })[];
}

export async function sheetRanges(archive: Archive, path: string): Promise<SheetRanges> {
	const targets = new Map(
		(await archive.relationships(path)).map(({ id, target }) => [id, target])
	);
	const { merges, links }: SheetRanges = { merges: [], links: [] };
	await archive.readAfter(path, 'sheetData', {
		open(name, attributes) {
			const range = rangeOf(attributes.ref ?? '');
			if (!range) return;
			if (name === 'mergeCell') merges.push(range);
			// A link with no target leads to a place inside the workbook.
			const target = name === 'hyperlink' && targets.get(relationshipId(attributes));
			const fragment = attributes.location ? `#${attributes.location}` : '';
			if (target) links.push({ ...range, target: target + fragment });
		}
	});
	const downwards = (first: Range, second: Range): number => first.top - second.top;
	return { merges: merges.sort(downwards), links: links.sort(downwards) };
}

/** Finds the ranges that cover each row, for rows that are asked for from the top down. */
export class RangeSweep<Each extends Range> {
	#next = 0;
	/** By their first column: ranges do not overlap, so that bounds their number. */
	readonly #open = new Map<number, Each>();

	constructor(private readonly ranges: Each[]) {}

	over(line: number): Each[] {
		for (; (this.ranges[this.#next]?.top ?? Infinity) <= line; this.#next++) {
			const range = this.ranges[this.#next] as Each;
			if (range.left < MOST_COLUMNS) this.#open.set(range.left, range);
		}
		for (const { left, bottom } of this.#open.values()) if (bottom < line) this.#open.delete(left);
		return [...this.#open.values()];
	}
}

export function relationshipId(attributes: Record<string, string | undefined>): string {
	return Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
}

/** `A1` gives 0, and `AA7` 26. */
export function columnOf(address: string): number {
	const letters = [...address.toUpperCase().replace(/[^A-Z]/g, '')];
	return letters.reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function rangeOf(ref: string): Range | undefined {
	const [, left, top, right = left, bottom = top] =
		/^([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?$/.exec(ref) ?? [];
	if (!left || !right) return undefined;
	return { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) };
}
