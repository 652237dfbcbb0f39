import { nameKey } from '$lib/contract/names';
import type { Tag } from '$lib/contract/tag';
import type { Scope } from '$lib/server/platform/database';
import { lookalikeHolders } from './lookalikes';
import { presentTag, requireTag, tagNotFound, type StoredTag } from './stored-tags';
import { successorGraph, type SuccessorGraph } from './stored-graph';

/** Follows merges and replacements. Nothing for a tag that is split, or leads to no active tag. */
export function activeSuccessor(graph: SuccessorGraph, key: number): StoredTag | undefined {
	const [path] = graph.pathsToActive(key);
	const isSplit = path?.slice(0, -1).some(({ state }) => !state.successor_key);
	return isSplit ? undefined : path?.at(-1);
}

/** The tag that holds a name, and the active tags that the name stands for: several, after a split. */
export interface Meaning {
	holder: StoredTag;
	tags: StoredTag[];
}

/** By each name's key. Unknown names are left out. */
export async function meaningsOf(scope: Scope, names: string[]): Promise<Map<string, Meaning>> {
	const holders = await lookalikeHolders(scope, names);
	const graph = await successorGraph(scope, holders.values());
	const activeFor = (key: number): StoredTag[] =>
		graph.pathsToActive(key).map((path) => path.at(-1) as StoredTag);
	return new Map(
		[...holders].map(([name, holder]) => [name, { holder, tags: activeFor(holder.key) }])
	);
}

/**
 * By each name's key, the active tag that it stands for, else the retired tag that holds it.
 * Unknown names are left out.
 */
export async function resolveNames(scope: Scope, names: string[]): Promise<Map<string, StoredTag>> {
	const holders = await lookalikeHolders(scope, names);
	const graph = await successorGraph(scope, holders.values());
	return new Map([...holders].map(([key, tag]) => [key, activeSuccessor(graph, tag.key) ?? tag]));
}

export async function resolveTag(
	scope: Scope,
	{ text, id = '' }: { text?: string; id?: string }
): Promise<Tag> {
	const start = text
		? (await lookalikeHolders(scope, [text])).get(nameKey(text))
		: await requireTag(scope, id);
	const tag = start && activeSuccessor(await successorGraph(scope, [start]), start.key);
	if (!tag) throw tagNotFound(start);
	return presentTag(tag);
}
