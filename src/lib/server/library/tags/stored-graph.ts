import { sql, type RawBuilder } from 'kysely';
import type { Stored } from '$lib/server/engine/changes/states';
import { keyArray, selectJson, opaqueKeyArray, type Scope } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { TagGraph, type TagNode } from './graph';
import { loadTags, tagsByKey, type StoredTag, type TagScope } from './stored-tags';

export type SuccessorGraph = TagGraph<StoredTag & TagNode>;
export type TreeGraph = TagGraph<Stored<TagState> & TagNode>;

export function nodeOf<Tag extends Stored<TagState>>(tag: Tag): Tag & TagNode {
	const { status, successor_key: next, parent_key: parent } = tag.state;
	return Object.assign({}, tag, {
		status,
		parent,
		next: next && status !== 'active' ? [next] : []
	});
}

/** These tags and all that they lead to, without the tree. It reads nothing if they are all active. */
export async function successorGraph(
	scope: Scope,
	tags: Iterable<StoredTag>
): Promise<SuccessorGraph> {
	async function nodesOf(some: Iterable<StoredTag>): Promise<(StoredTag & TagNode)[]> {
		const nodes = [...some].map(nodeOf);
		const ends = nodes.filter(({ status, next }) => status === 'retired' && next.length === 0);
		const parts = await splitParts(
			scope,
			ends.map(({ key }) => key)
		);
		return nodes.map((node) => ({ ...node, parent: null, next: parts.get(node.key) ?? node.next }));
	}
	const graph = new TagGraph(async (keys) => nodesOf((await tagsByKey(scope, keys)).values()));
	await graph.include(await nodesOf(tags));
	return graph;
}

/** Loads tags with their ancestors. It leaves out splits, which have no bearing on the tree. */
export function treeGraph(scope: TagScope): TreeGraph {
	return new TagGraph<Stored<TagState> & TagNode>(async (keys) => {
		if (scope.overlay) return [...(await tagsByKey(scope, keys)).values()].map(nodeOf);
		const all = selectAncestors(sql`select unnest(${opaqueKeyArray(keys)})`);
		return (await loadTags(scope, sql`tag.key = any(array(${all}))`)).map(nodeOf);
	});
}

/**
 * For each of these tags that is retired because of a split that stands, the keys of its parts, in
 * order. They are the parts as they were then: one may have been merged, retired or removed since.
 */
export async function splitParts(
	{ db, overlay }: TagScope,
	tagKeys: number[]
): Promise<Map<number, number[]>> {
	if (tagKeys.length === 0) return new Map();
	// A rewind only brings back an earlier retirement, so the one before it says what was meant.
	const rows = await selectJson<{ key: number; parts: number[] }>(
		db,
		sql`select key, part_keys as parts from split join tag on tag.key = split.tag_key
			where tag_key = any(${keyArray(tagKeys)}) and status = 'retired' and successor_key is null
				and seq = (
					select max(seq) from tag_change join change_set using (seq)
					join operation as root on root.key = change_set.root_key
					where tag_key = tag.key and before ->> 'status' = 'active' and after ->> 'status' = 'retired'
						and not root.is_reverted and seq >= root.stands_from and root.kind <> 'rewind')`
	);
	const parts = new Map(rows.map(({ key, parts }) => [key, parts]));
	for (const key of tagKeys) {
		const planned = overlay?.splitParts.get(key);
		if (planned) parts.set(key, planned);
	}
	return parts;
}

// The same walks in SQL, for use inside a query. Each starts from a query that selects keys, and includes those.

export function selectAncestors(keys: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`with recursive walk (key) as (
		${keys} union select parent_key from tag join walk using (key) where parent_key is not null
	) select key from walk`;
}

/** Only active tags are in the tree. */
export function selectDescendants(keys: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`with recursive walk (key) as (
		${keys} union select tag.key from tag join walk on parent_key = walk.key where status = 'active'
	) select key from walk`;
}

/** Selects each `start_key` with each `key` that it leads to, through tags of these statuses. */
export function selectSuccessors(
	keys: RawBuilder<unknown>,
	through: TagState['status'][]
): RawBuilder<unknown> {
	return sql`with recursive walk (start_key, key) as (
		select key, key from (${keys}) as start (key)
		union select start_key, successor_key from tag join walk using (key)
		where status in (${sql.join(through.map((status) => sql.lit(status)))}) and successor_key is not null
	) select * from walk`;
}

/** Every tag that may lead to these, by a merge, a split, or a replacement on any item. */
export function selectPredecessors(keys: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`with recursive edge as materialized (select distinct from_key, to_key from replacement),
		walk (key) as (
			${keys} union select earlier.key from walk, lateral (
				select key from tag where successor_key = walk.key
				union all select from_key from edge where to_key = walk.key
			) as earlier
		) select key from walk`;
}
