import { TAG_LISTS } from '$lib/contract/item-filter';
import { distinctNames, nameKey } from '$lib/contract/names';
import type { LostTag, View, ViewFilter } from '$lib/contract/view';
import { listed, quoted } from '$lib/contract/wording';
import { activeSuccessor, resolveNames } from '$lib/server/library/tags/resolve';
import { successorGraph, type SuccessorGraph } from '$lib/server/library/tags/stored-graph';
import { requireTag, tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';

/** The fields of a filter that name tags. */
const TAG_FIELDS = [...TAG_LISTS, 'breaks_group'] as const;
type TagField = (typeof TAG_FIELDS)[number];

/** A name can pass to another tag, so a view holds keys. No merge rewrites them, nor its undo. */
export type TagKeys = Partial<Record<TagField | 'parent_id', number[]>>;

export async function graphOfViews(scope: Scope, views: TagKeys[]): Promise<SuccessorGraph> {
	const tags = await tagsByKey(scope, views.flatMap(Object.values).flat());
	return successorGraph(scope, tags.values());
}

export function filterToday(
	rest: ViewFilter,
	tagKeys: TagKeys,
	graph: SuccessorGraph
): Pick<View, 'filter' | 'lost_tags' | 'proposed_filter'> {
	const filter = { ...rest };
	const lost = new Map<number, LostTag>();
	for (const list of [...TAG_FIELDS, 'parent_id'] as const) {
		const named = (tagKeys[list] ?? []).map((key) => ({
			survivor: graph.survivorOf(key),
			successor: activeSuccessor(graph, key)
		}));
		const names = distinctNames(named.flatMap(({ successor }) => successor?.state.text ?? []));
		if (list === 'parent_id') filter[list] = named[0]?.successor?.id;
		else if (list === 'breaks_group') filter[list] = names[0];
		else if (names.length > 0) filter[list] = names;
		for (const { survivor, successor } of named) {
			const { status, text } = survivor.state;
			if (status === 'active') continue;
			const id = status === 'retired' ? survivor.id : null;
			lost.set(survivor.key, { text, id, replacement: successor?.state.text ?? null });
		}
	}
	if (!filter.breaks_group) delete filter.breach;
	return lost.size > 0
		? { filter: null, lost_tags: [...lost.values()], proposed_filter: filter }
		: { filter, lost_tags: [], proposed_filter: null };
}

/** A survivor that the view has through a merge keeps its former keys, to follow that merge's undo. */
export async function keysOfTags(
	scope: Scope,
	filter: ViewFilter,
	former: TagKeys = {}
): Promise<TagKeys> {
	const namesIn = (list: TagField): string[] => [filter[list] || []].flat();
	const names = TAG_FIELDS.flatMap(namesIn);
	const tags = await resolveNames(scope, names);
	const unknown = distinctNames(names).filter((name) => !tags.has(nameKey(name)));
	if (unknown.length > 0) throw new AppError('UNKNOWN_TAGS', { names: listed(unknown) });
	const retired = [...tags.values()].find(({ state }) => state.status !== 'active');
	if (retired)
		throw new AppError('TAG_NAME_RETIRED', { name: quoted(retired.state.text) }).about({
			type: 'tag',
			key: retired.key,
			field: 'status'
		});

	const graph = await graphOfViews(scope, [former]);
	const keysOf = (list: keyof TagKeys, { key }: StoredTag): number[] => {
		const kept = (former[list] ?? []).filter((old) => graph.survivorOf(old).key === key);
		return kept.length > 0 ? kept : [key];
	};
	const keysIn = (list: TagField): number[] =>
		namesIn(list).flatMap((name) => keysOf(list, tags.get(nameKey(name)) as StoredTag));
	return {
		...Object.fromEntries(TAG_FIELDS.map((list) => [list, [...new Set(keysIn(list))]])),
		...(filter.parent_id && {
			parent_id: keysOf('parent_id', await requireTag(scope, filter.parent_id))
		})
	};
}
