import type { TagEntity } from '$lib/contract/msr';
import { quoted } from '$lib/contract/wording';
import { isSame } from './changes';

/** The most telling first. */
export const SHIFTS = [
	'merged',
	'renamed',
	'retired',
	'restored',
	'removed',
	'created',
	'used',
	'edited'
] as const;

export type TagShift = (typeof SHIFTS)[number];

/** How a tag differs between two moments. */
export interface TagDifference {
	id: string;
	shift: TagShift;
	before: TagEntity | null;
	after: TagEntity | null;
	/** The name of the tag that took its place. */
	successor?: string;
}

/** The uses that show: a retired tag keeps its items, hidden. */
export function usesOf(tag: TagEntity | null): number {
	return tag?.status === 'active' ? tag.usage_count : 0;
}

export function shiftOf(before: TagEntity | null, after: TagEntity | null): TagShift | undefined {
	if (!after) return before ? 'removed' : undefined;
	if (!before) return 'created';
	if (before.status !== after.status) return after.status === 'active' ? 'restored' : after.status;
	if (before.text !== after.text) return 'renamed';
	if (usesOf(before) !== usesOf(after)) return 'used';
	const hasAliases = before.aliases?.length > 0 || after.aliases?.length > 0;
	if (
		before.description !== after.description ||
		(hasAliases && !isSame(before.aliases, after.aliases))
	)
		return 'edited';
}

function sizeOf({ before, after }: TagDifference): number {
	return Math.abs(usesOf(after) - usesOf(before));
}

/** Curation comes before use, and a large change before a small one. */
export function isMoreTelling(a: TagDifference, b: TagDifference): boolean {
	return a.shift === b.shift
		? sizeOf(a) > sizeOf(b)
		: SHIFTS.indexOf(a.shift) < SHIFTS.indexOf(b.shift);
}

export function describe({ shift, before, after, successor }: TagDifference): string {
	const name = quoted((before ?? after)?.text ?? '');
	const other = quoted(successor ?? '');
	return {
		created: `Created ${name}`,
		removed: `Removed ${name}`,
		merged: successor ? `Merged ${name} into ${other}` : `Merged ${name}`,
		retired: successor ? `Retired ${name} in favour of ${other}` : `Retired ${name}`,
		restored: `Restored ${name}`,
		renamed: `Renamed ${name} to ${quoted(after?.text ?? '')}`,
		edited: `Edited ${name}`,
		used: usesOf(after) > usesOf(before) ? `Added ${name} to items` : `Removed ${name} from items`
	}[shift];
}
