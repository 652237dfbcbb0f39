import type { RowOfSort } from '$lib/contract/inbox';
import { storedSources } from '$lib/server/exchange/sources/present';
import { retiredInUse } from '$lib/server/library/tags/retired-in-use';
import { presentTag } from '$lib/server/library/tags/stored-tags';
import { isAnyKey, type Scope } from '$lib/server/platform/database';
import { TITLES, type Section } from './section';

export async function retiredNames(scope: Scope): Promise<Section<RowOfSort<'retired_in_use'>>> {
	const all = await retiredInUse(scope);
	return {
		total: all.length,
		async read({ offset, limit }) {
			const shown = all.slice(offset, offset + limit);
			const newest = shown.flatMap(({ itemKeys }) => itemKeys.slice(0, TITLES));
			const [items, sources] = await Promise.all([
				scope.db
					.selectFrom('item')
					.select(['key', 'title'])
					.where(isAnyKey('key', newest))
					.execute(),
				storedSources(scope)
			]);
			const titles = new Map(items.map(({ key, title }) => [key, title]));
			return shown.map(({ tag, itemKeys, sourceKeys }) => ({
				sort: 'retired_in_use',
				id: `retired_in_use ${tag.id}`,
				tag: presentTag(tag),
				items: itemKeys.length,
				titles: itemKeys.slice(0, TITLES).flatMap((key) => titles.get(key) ?? []),
				sources: sources
					.filter(({ key }) => sourceKeys.includes(key))
					.map(({ id, name, kind }) => ({ id, name, kind }))
			}));
		}
	};
}
