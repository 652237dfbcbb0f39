import { describe, expect, test } from 'vitest';
import { openLibrary } from '../rules/support';

const texts = (tags) => tags.map(({ text }) => text);

async function makeGroup(api, parent_name, names, group = {}) {
	return api.operate({ kind: 'set_parent', tag_ids: await api.ids(names), parent_name, group });
}

/** Level > easy, and Level > Expert > hard and brutal. */
async function openLevels() {
	const api = await openLibrary({
		easy: ['Easy', 'easy', 'web'],
		both: ['Both', 'easy', 'hard'],
		all: ['All', 'easy', 'hard', 'brutal'],
		none: ['None', 'web'],
		heading: ['Heading', 'Level', 'leverage'],
		archived: ['Archived', '$archived']
	});
	await makeGroup(api, 'Expert', ['hard', 'brutal']);
	await makeGroup(api, 'Level', ['easy', 'Expert'], { at_most_one: true, required: true });
	return api;
}

test('facets list each tag under its nearest group, and count breaches among the matches', async () => {
	const api = await openLevels();
	const { groups, ungrouped_tags, tags } = await api.read('/api/items/facets');
	expect(groups.map(({ text, tags, breaches }) => [text, texts(tags), breaches])).toEqual([
		['Expert', ['hard', 'brutal'], { heading: 0, none: 3, several: 1 }],
		['Level', ['easy'], { heading: 1, none: 2, several: 2 }]
	]);
	expect([texts(ungrouped_tags), tags.length]).toEqual([['web', 'leverage'], 6]);
	const narrowed = await api.read('/api/items/facets?tag=web');
	expect(narrowed.groups[1].breaches).toEqual({ heading: 0, none: 1, several: 0 });
});

test('the inbox has a row for each group that items break, until they are put right', async () => {
	const api = await openLevels();
	expect(await api.read('/api/inbox')).toMatchObject([
		{ sort: 'group_breach', tag: { text: 'Level' }, breaches: { heading: 1, none: 2, several: 2 } }
	]);
	const filter = { breaks_group: 'Level' };
	const fixed = await api.operate({ kind: 'tag_items', filter, add: ['easy'], remove: ['Level'] });
	expect(fixed.result.items_switched).toBe(2);
	expect((await api.read('/api/inbox/count')).total).toBe(0);
	await api.undo(fixed);
	expect(await api.read('/api/inbox/count')).toMatchObject({
		total: 1,
		by_sort: { group_breach: 1 }
	});
});

test('a view of a breach follows its group through a rename and a merge, and notices its loss', async () => {
	const api = await openLevels();
	const filter = { breaks_group: 'level', breach: 'none', tag: ['web'] };
	const { data } = await api.post('/api/views', { name: 'No level', filter });
	const view = () => api.read(`/api/views/${data.id}`);
	await api.rename('Level', 'Stage');
	expect((await view()).filter).toEqual({ ...filter, breaks_group: 'Stage' });
	const merge = await api.merge(['Stage'], 'leverage');
	expect((await view()).filter.breaks_group).toBe('leverage');
	await api.undo(merge);
	await api.retire(['Stage']);
	const { lost_tags, proposed_filter } = await view();
	expect([texts(lost_tags), proposed_filter]).toEqual([['Stage'], { tag: ['web'] }]);
	const bare = await api.post('/api/views', { name: 'Bare', filter: { breach: 'none' } });
	expect(bare.status).toBe(400);
});

test('typing a group’s name offers its tags, and the heading only if it is asked for', async () => {
	const api = await openLevels();
	const offered = async (query) => texts(await api.read(`/api/tags/suggest?query=${query}`));
	expect((await offered('level')).slice(0, 3)).toEqual(['easy', 'hard', 'brutal']);
	expect(await offered('lev')).toEqual(['leverage', 'easy', 'hard', 'brutal']);
	expect(await offered('lev&size=2')).toEqual(['leverage', 'easy']);
	expect(await offered('lev&headings=true')).toEqual(['Level', 'leverage']);
});

test('a heading and an ordinary tag are not duplicates, though two headings may be', async () => {
	const api = await openLibrary({ 1: ['One', 'level', 'easy'], 2: ['Two', 'levels', 'hard'] });
	const pairs = async () => (await api.read('/api/tags/duplicates')).length;
	expect(await pairs()).toBe(1);
	await makeGroup(api, 'level', ['easy']);
	expect(await pairs()).toBe(0);
	await makeGroup(api, 'levels', ['hard']);
	expect(await pairs()).toBe(1);
});

describe('suggestions', () => {
	const ALWAYS = ['berlin', 'Place', 'easy', 'hard', 'orm', 'web'];

	/** Every talk on django has the same tags, each of which is on other talks too. */
	function openTalks() {
		const talks = (count, title, tags) =>
			Array.from({ length: count }, (_, at) => [`${title} ${at}`, [title, ...tags]]);
		return openLibrary(
			Object.fromEntries([
				...talks(10, 'Django', ['django', ...ALWAYS]),
				...talks(10, 'Others', ALWAYS),
				...talks(20, 'Misc', ['misc'])
			])
		);
	}

	async function groupTalks(api) {
		await makeGroup(api, 'Place', ['berlin'], { suggest: false });
		await makeGroup(api, 'Level', ['easy', 'hard'], { at_most_one: true });
	}

	test('for an item, the next best take the places of those that a group rules out', async () => {
		const api = await openTalks();
		const suggested = async (tags, size) =>
			texts((await api.post('/api/items/suggest-tags', { title: 'Others', tags, size })).data);
		expect(await suggested([], 6)).toEqual(expect.arrayContaining(ALWAYS));
		await groupTalks(api);
		expect((await suggested([], 3)).sort()).toEqual(['easy', 'orm', 'web']);
		expect((await suggested(['hard'], 2)).sort()).toEqual(['orm', 'web']);
	});

	test('companions and the unprompted list keep to groups, and typing still finds a tag', async () => {
		const api = await openTalks();
		await groupTalks(api);
		const read = async (path) => texts(await api.read(`/api/tags/${path}`));
		expect(await read('companions?tag=django')).toEqual(['easy', 'orm', 'web']);
		expect(await read('companions?tag=django&tag=hard')).toEqual(['orm', 'web']);
		expect(await read('suggest?size=50')).not.toContain('berlin');
		expect(await read('suggest?query=berl')).toEqual(['berlin']);
	});

	test('an implication passes over a heading, and a tag that is not suggested', async () => {
		const api = await openTalks();
		const implied = async () =>
			(await api.read('/api/rules/implications')).map(({ implied }) => implied.text);
		await makeGroup(api, 'Place', ['berlin', 'easy', 'hard', 'orm'], { suggest: false });
		expect(await implied()).toEqual(['web']);
	});
});
