import { sql } from 'kysely';
import { SURE_SCORE } from '$lib/contract/duplicates';
import { nodeOf, treeGraph } from '$lib/server/library/tags/stored-graph';
import { IS_ORDINARY, loadTags } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import type { NamePair } from './compare-names';

/** Whoever put one tag under another has said that they differ. Only the same words outweigh that. */
export async function withoutRelatives(scope: Scope, pairs: NamePair[]): Promise<NamePair[]> {
	const tree = treeGraph(scope);
	for (const child of await loadTags(scope, sql`${IS_ORDINARY} and parent_key is not null`))
		tree.add(nodeOf(child));
	return pairs.filter(
		({ keys: [one, other], score }) =>
			score >= SURE_SCORE || !(tree.isWithin(one, other) || tree.isWithin(other, one))
	);
}
