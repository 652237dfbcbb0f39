import type { Api } from '../../e2e/support/api';
import type { Item } from '../../src/lib/contract/item';
import type { Tag } from '../../src/lib/contract/tag';
import { repeat, timed } from '../support/measure';
import type { Figure } from '../support/report';

const query = (params: Record<string, string>): string => new URLSearchParams(params).toString();

const TIDY_ALL = {
	kind: 'tidy_tags',
	tag_filter: {},
	steps: [{ strip_start: '#' }, { strip_end: ',' }, { case: 'lower' }, { separator: ' ' }]
};

function withTypo(name: string, variant: number): string {
	const at = 1 + (variant % (name.length - 2));
	return variant % 2
		? name.slice(0, at) + name.slice(at + 1)
		: name.slice(0, at) + name[at + 1] + name[at] + name.slice(at + 2);
}

/** The most that can be pasted at once, each near enough to a tag to be worth a search. */
function timeLookUps(api: Api, known: string[]): Promise<number[]> {
	return repeat(5, (run) => {
		const names = Array.from(
			{ length: 1_000 },
			(_, at) => `${known[at % known.length]} ${run}${at}`
		);
		return timed(() => api.post('/api/tags/lookup', { names }));
	});
}

function pageOfTag({ id, text }: Tag): string[] {
	const own = ['', '/usage', '/related', '/marks'].map((part) => `/api/tags/${id}${part}`);
	return [
		...own,
		`/api/items?${query({ tag: text, include_archived: 'true' })}`,
		`/api/operations?tag_id=${id}`
	];
}

/** `popular` holds the most used tags. No query is asked twice. */
export async function measureReads(api: Api, popular: Tag[], isLarge: boolean): Promise<Figure[]> {
	const timeEach = (paths: string[][]): Promise<number[]> =>
		repeat(paths.length, (at) => timed(() => Promise.all(paths[at].map((path) => api.get(path)))));
	const suggest = (text: string): string[] => [`/api/tags/suggest?${query({ query: text })}`];
	const names = popular.map(({ text }) => text).filter(({ length }) => length >= 6);
	const prefixes = names
		.slice(0, 30)
		.flatMap((name) => [1, 2, 3, 4, 5, 6].map((length) => name.slice(0, length)));
	const filters = popular
		.slice(0, 20)
		.flatMap(({ text }, at) => [
			query({ tag: text }),
			`${query({ tag: text })}&${query({ not_tag: popular[at + 1].text })}`,
			query({ tag: text, query: `${at}` })
		]);
	let items: Item[] = [];
	const firstPage = await timed(async () => (items = await api.get('/api/items?size=200')));
	const pageWithFacets = (filter: string): string[] => [
		`/api/items?size=50&${filter}`,
		`/api/items/facets?size=30&${filter}`
	];
	const suggestFor = (titles: string[]): Promise<number[]> =>
		repeat(titles.length, (at) =>
			timed(() => api.post('/api/items/suggest-tags', { title: titles[at] }))
		);

	return [
		{
			name: 'First suggestion, which builds the index',
			unit: 'ms',
			samples: await timeEach([suggest('')])
		},
		{
			name: 'Suggestions',
			unit: 'ms',
			samples: await timeEach([...new Set(prefixes)].map(suggest)),
			target: 25
		},
		{
			name: 'Suggestions with a typo',
			unit: 'ms',
			samples: await timeEach(names.map(withTypo).map(suggest)),
			target: 25
		},
		{
			name: 'Look up 1,000 unknown names',
			unit: 'ms',
			samples: await timeLookUps(api, names)
		},
		{
			name: 'First tags for a title, which builds the index',
			unit: 'ms',
			samples: await suggestFor([''])
		},
		{
			name: 'Tags for a title',
			unit: 'ms',
			samples: await suggestFor(items.map(({ title }) => title)),
			target: 50
		},
		{ name: 'First item page, which builds the index', unit: 'ms', samples: [firstPage] },
		{
			name: 'Filtered item page with facets',
			unit: 'ms',
			samples: await timeEach(filters.map(pageWithFacets)),
			target: isLarge ? 300 : 150
		},
		{
			name: 'Untagged items with facets',
			unit: 'ms',
			samples: await timeEach([pageWithFacets('untagged=true')]),
			target: isLarge ? 300 : 150
		},
		{
			name: 'A search of every title, with facets',
			unit: 'ms',
			samples: await timeEach(
				names.slice(0, 10).map((name) => pageWithFacets(query({ query: name })))
			)
		},
		{
			name: 'A tag’s page',
			unit: 'ms',
			samples: await timeEach(popular.slice(0, 20).map(pageOfTag)),
			target: isLarge ? undefined : 300
		},
		{
			name: 'Overview, first answer',
			unit: 'ms',
			samples: await timeEach([['/api/overview']]),
			target: isLarge ? undefined : 300
		},
		{
			name: 'Preview of tidying every name',
			unit: 'ms',
			samples: await repeat(5, () => timed(() => api.post('/api/operations/preview', TIDY_ALL))),
			target: 2_000
		},
		{
			name: 'Duplicate finder, first answer',
			unit: 'ms',
			samples: await timeEach([['/api/tags/duplicates']]),
			target: 5_000
		}
	];
}
