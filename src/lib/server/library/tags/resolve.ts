import { nameKey } from '$lib/contract/names';
import type { Tag } from '$lib/contract/tag';
import type { Scope } from '$lib/server/platform/database';
import { meantHolders } from './lookalikes';
import { presentTag, requireTag, tagNotFound, tagsByKey, type StoredTag } from './stored-tags';

/** Follows merges and replacements. A tag whose trail ends at no active tag maps to nothing. */
export async function activeSuccessors(
	scope: Scope,
	tags: StoredTag[]
): Promise<Map<number, StoredTag>> {
	const known = new Map(tags.map((tag) => [tag.key, tag]));
	for (let fresh = tags; fresh.length > 0;) {
		const next = fresh.flatMap(({ state }) => state.successor_key ?? []);
		fresh = [
			...(
				await tagsByKey(
					scope,
					next.filter((key) => !known.has(key))
				)
			).values()
		];
		for (const tag of fresh) known.set(tag.key, tag);
	}
	const successors = new Map<number, StoredTag>();
	for (const start of tags) {
		let tag: StoredTag | undefined = start;
		// Bounded, because two retired tags can end up as each other's replacement.
		for (let hops = 0; tag && tag.state.status !== 'active' && hops < known.size; hops++) {
			tag = known.get(tag.state.successor_key ?? 0);
		}
		if (tag?.state.status === 'active') successors.set(start.key, tag);
	}
	return successors;
}

/**
 * By each name's key, the active tag that it stands for, else the retired tag that holds it.
 * Unknown names are left out.
 */
export async function resolveNames(scope: Scope, names: string[]): Promise<Map<string, StoredTag>> {
	const holders = await meantHolders(scope, names);
	const successors = await activeSuccessors(scope, [...holders.values()]);
	return new Map([...holders].map(([key, tag]) => [key, successors.get(tag.key) ?? tag]));
}

export async function resolveTag(
	scope: Scope,
	wanted: { text: string } | { id: string }
): Promise<Tag> {
	const start =
		'id' in wanted
			? await requireTag(scope, wanted.id)
			: (await meantHolders(scope, [wanted.text])).get(nameKey(wanted.text));
	const tag = start && (await activeSuccessors(scope, [start])).get(start.key);
	if (!tag) throw tagNotFound(start);
	return presentTag(tag);
}
