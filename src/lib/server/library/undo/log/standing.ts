import { sql, type RawBuilder } from 'kysely';
import { keyArray } from '$lib/server/platform/database';
import type { Restore } from './restores';

/** The operations that are being undone or, when that is rolled back, put in force again. */
export interface UndoTarget {
	keys: number[];
	isUndo: boolean;
	/** The restores that stand apart from those. */
	restores?: Restore[];
}

export const NO_TARGET: UndoTarget = { keys: [], isUndo: true };

/** Item keys, both ends included. */
export type Range = [first: number, last: number];

export const ALL_ITEMS: Range = [0, 2 ** 31 - 1];

/** Comparing arrays takes the product of their lengths, so an index helps only a few keys. */
export const FEW_KEYS = 20;

// Conditions on a log row with `seq`, joined to its operation as `root`.

export function isOwn({ keys }: UndoTarget): RawBuilder<boolean> {
	return sql`(root.key = any(${keyArray(keys)}) and seq >= root.stands_from)`;
}

export function isOtherStanding({ keys }: UndoTarget): RawBuilder<boolean> {
	return sql`(not root.is_reverted and seq >= root.stands_from and root.key <> all(${keyArray(keys)}))`;
}

/** Whether the log row still stands once the undo is made. */
export function stands(target: UndoTarget): RawBuilder<boolean> {
	return target.isUndo
		? isOtherStanding(target)
		: sql`(${isOtherStanding(target)} or ${isOwn(target)})`;
}

export const LOGGED = sql`change_set join operation as root on root.key = change_set.root_key`;

export const CONFIRMED = sql`confirmation join operation as root on root.key = confirmation.root_key,
	unnest(keys) as confirmed`;

/** A condition on `change_set`: its range of item keys overlaps this one. */
export function overlapsItemRange([first, last]: Range): RawBuilder<boolean> {
	return sql`(first_item <= ${last} and last_item >= ${first})`;
}

export function itemsWithin([first, last]: Range): RawBuilder<number[]> {
	return sql`array(select item from unnest(item_keys) as item where item between ${first} and ${last})`;
}

export function rangeOf(keys: Iterable<number>): Range {
	let [last, first] = ALL_ITEMS;
	for (const key of keys) [first, last] = [Math.min(first, key), Math.max(last, key)];
	return [first, last];
}
