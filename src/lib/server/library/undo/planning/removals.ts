import { sql } from 'kysely';
import { keyArray, selectJson } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import type { PendingChanges } from './pending-changes';

type References = Pick<TagState, 'parent_key' | 'successor_key'>;
type Relative = References & { key: number };

export function referencedTags({ parent_key, successor_key }: References): number[] {
	return [parent_key ?? [], successor_key ?? []].flat();
}

/** The tags that will have one of these as their parent or successor. */
export async function dependantsOf(changes: PendingChanges, keys: number[]): Promise<Relative[]> {
	if (keys.length === 0) return [];
	const stored = await selectJson<Relative>(
		changes.context.db,
		sql`select key, parent_key, successor_key from tag where status <> 'removed'
			and (parent_key = any(${keyArray(keys)}) or successor_key = any(${keyArray(keys)}))`
	);
	const wanted = new Set<number | null>(keys);
	return [...stored, ...changes.edits.map(({ key, state }) => ({ key, ...state }))]
		.map((tag) => ({ ...tag, ...changes.stateOf(tag.key) }))
		.filter(({ key }) => changes.statusOf(key) !== 'removed')
		.filter(({ parent_key, successor_key }) => wanted.has(parent_key) || wanted.has(successor_key));
}

/** Removes those of these unused tags that no other tag refers to, and gives their keys. */
export async function removeUnused(changes: PendingChanges, keys: number[]): Promise<Set<number>> {
	const removable = new Set(keys);
	const dependants = await dependantsOf(changes, [...removable]);
	for (let size = -1; size !== removable.size;) {
		size = removable.size;
		for (const tag of dependants.filter(({ key }) => !removable.has(key)))
			for (const needed of referencedTags(tag)) removable.delete(needed);
	}
	await changes.load([...removable]);
	for (const key of removable) changes.edit(key, { status: 'removed' });
	return removable;
}

/** Removes these tags, and lists those that have to stay because something has come to need them. */
export async function removeOrList(changes: PendingChanges, keys: number[]): Promise<void> {
	const removed = await removeUnused(changes, await changes.unusedAmong(keys));
	for (const key of keys)
		if (!removed.has(key)) changes.defer((plan) => plan.skipTag('wanted_since', key));
}
