import type { RowOfSort } from '$lib/contract/inbox';
import { breachesOf } from '$lib/contract/item-filter';
import { readGroups } from '$lib/server/insight/groups/group-set';
import type { IndexedScope, ItemIndex } from '$lib/server/insight/item-search/item-index';
import { search } from '$lib/server/insight/item-search/search';
import { presentTag, tagsByKey } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { sectionOf, type Section } from './section';

type Row = RowOfSort<'group_breach'>;

export async function brokenGroups(scope: Scope, index: ItemIndex): Promise<Section<Row>> {
	// The navigation asks on every page, which must not load the items of a library with no group.
	if ((await readGroups(scope)).all.length === 0) return sectionOf([]);
	const broken = await index.read(scope, findBroken);
	return {
		total: broken.length,
		async read({ offset, limit }) {
			const shown = broken.slice(offset, offset + limit);
			const tags = await tagsByKey(
				scope,
				shown.map(({ key }) => key)
			);
			return shown.flatMap(({ key, breaches }) => {
				const tag = tags.get(key);
				if (!tag) return [];
				return {
					sort: 'group_breach',
					id: `group_breach ${tag.id}`,
					tag: presentTag(tag),
					breaches
				};
			});
		}
	};
}

async function findBroken(
	scope: IndexedScope
): Promise<({ key: number } & Pick<Row, 'breaches'>)[]> {
	const { all } = await readGroups(scope);
	const counts = (await search(scope, { filter: {} })).countBreaches(all);
	return all.flatMap(({ key, settings }, at) => {
		const breaches = { heading: 0, none: 0, several: 0 };
		for (const way of breachesOf(settings)) breaches[way] = counts[at]![way];
		return Object.values(breaches).some(Boolean) ? { key, breaches } : [];
	});
}
