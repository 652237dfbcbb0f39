import { nameKey } from '$lib/contract/names';
import type { Tag } from '$lib/contract/tag';
import type { Scope } from '$lib/server/platform/database';
import { meantHolders } from './lookalikes';
import { presentTag, requireTag, tagNotFound, type StoredTag } from './stored-tags';
import { Successors } from './successors';

/** Follows merges and replacements. A tag that is split, or leads to no active tag, maps to nothing. */
export async function activeSuccessors(
	scope: Scope,
	tags: StoredTag[]
): Promise<Map<number, StoredTag>> {
	const successors = await Successors.of(scope, tags);
	return new Map(
		tags.flatMap(({ key }) => {
			const [path] = successors.pathsFrom(key);
			const isSplit = path?.slice(0, -1).some(({ state }) => !state.successor_key);
			return path && !isSplit ? [[key, path.at(-1) as StoredTag]] : [];
		})
	);
}

/** The tag that holds a name, and the active tags that the name stands for: several, after a split. */
export interface Meaning {
	holder: StoredTag;
	tags: StoredTag[];
}

/** By each name's key. Unknown names are left out. */
export async function meaningsOf(scope: Scope, names: string[]): Promise<Map<string, Meaning>> {
	const holders = await meantHolders(scope, names);
	const successors = await Successors.of(scope, holders.values());
	return new Map(
		[...holders].map(([name, holder]) => [name, { holder, tags: successors.activeFor(holder.key) }])
	);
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
	{ text, id = '' }: { text?: string; id?: string }
): Promise<Tag> {
	const start = text
		? (await meantHolders(scope, [text])).get(nameKey(text))
		: await requireTag(scope, id);
	const tag = start && (await activeSuccessors(scope, [start])).get(start.key);
	if (!tag) throw tagNotFound(start);
	return presentTag(tag);
}
