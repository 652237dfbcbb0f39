import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Api } from '../../e2e/support/api';
import type { Tag } from '../../src/lib/contract/tag';
import { repeat, timed } from '../support/measure';
import { printFigures, type Figure } from '../support/report';
import { readCorpus, withTagwright } from '../support/tagwright';
import { measurePage } from './page';
import { scoreParents } from './parents';

const [TREE_SIZE, CHILDREN, ROOTS] = [5_000, 8, 20];
const GROUPS = 40;
const LARGE_LIBRARY = 500_000;

/** Puts the most used tags in a tree in which each has eight children. */
async function growTree(api: Api): Promise<void> {
	const pages = await repeat(TREE_SIZE / 1_000, (at) =>
		api.get<Tag[]>(`/api/tags?system=false&sort=usage_count,desc&size=1000&page=${at + 1}`)
	);
	const ids = pages.flat().map(({ id }) => id);
	for (let at = 0; ROOTS + at * CHILDREN < ids.length; at++) {
		const tag_ids = ids.slice(ROOTS + at * CHILDREN, ROOTS + (at + 1) * CHILDREN);
		await api.operate({ kind: 'set_parent', tag_ids, parent_id: ids[at] });
	}
}

/** The most used tags become groups, some within others, so nearly every link is in one. */
async function makeGroups(api: Api): Promise<void> {
	const tags = await api.get<Tag[]>(`/api/tags?system=false&sort=usage_count,desc&size=${GROUPS}`);
	const group = { at_most_one: true, required: true };
	for (const { id: tag_id, occ_lock } of tags)
		await api.operate({ kind: 'update_tag', tag_id, occ_lock, group });
}

async function measureTree(api: Api): Promise<Figure[]> {
	const corpus = readCorpus();
	console.error(`Importing ${corpus.name}…`);
	const { result } = await api.importFile(corpus.name, corpus.content);
	await growTree(api);
	const unplaced = '/api/tags?only=unplaced&sort=usage_count,desc&size=100';
	const tag_ids = (await api.get<Tag[]>(unplaced)).map(({ id }) => id);
	const figure = async (name: string, work: () => Promise<unknown>): Promise<Figure> => {
		await work();
		return { name, unit: 'ms', samples: await repeat(10, () => timed(work)) };
	};
	const target = (result?.items_created ?? 0) < LARGE_LIBRARY ? 300 : 2_000;
	const figures = [
		{ ...(await figure('The tree, with branch counts', () => api.get('/api/tags/tree'))), target },
		await figure('100 unplaced tags', () => api.get(unplaced)),
		await figure('Their suggested parents', () =>
			api.post('/api/tags/suggest-parents', { tag_ids })
		),
		await figure('Tags by pattern', () => api.get('/api/tags?pattern=%5Cd%7B4%7D%24'))
	];
	await makeGroups(api);
	const [first] = await api.get<Tag[]>('/api/tags?system=false&sort=usage_count,desc&size=1');
	const regroup = { kind: 'update_tag', tag_id: first?.id, occ_lock: first?.occ_lock, group: {} };
	return [
		...figures,
		await figure(`The inbox’s count, with ${GROUPS} groups`, () => api.get('/api/inbox/count')),
		await figure('Facets, with those groups', () => api.get('/api/items/facets?size=30')),
		await figure('A group’s preview', () => api.post('/api/operations/preview', regroup))
	];
}

const figures: Figure[] = [];
const vocabulary = process.argv[4];
if (vocabulary)
	await withTagwright({}, async ({ api, url }) => {
		await api.importFile(basename(vocabulary), readFileSync(vocabulary, 'utf8'));
		figures.push(...(await measurePage(url, 'Vocabulary')));
		console.log(await scoreParents(api));
	});
await withTagwright({}, async ({ api, url }) => {
	figures.push(...(await measureTree(api)), ...(await measurePage(url, 'Corpus')));
});
printFigures(figures);
