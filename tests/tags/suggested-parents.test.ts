import { expect, test } from 'vitest';
import { openLibrary } from '../rules/support';

/** `tree` gives each parent's children. It answers with each loose tag's suggestion. */
async function suggestionsFor(tree, loose, items = {}) {
	const names = [...Object.entries(tree).flat(2), ...loose];
	const api = await openLibrary({
		...Object.fromEntries(names.map((name) => [name, [name, name]])),
		...items
	});
	for (const [parent_name, children] of Object.entries(tree))
		await api.operate({ kind: 'set_parent', tag_ids: await api.ids(children), parent_name });
	const tag_ids = await api.ids(loose);
	const { data } = await api.post('/api/tags/suggest-parents', { tag_ids: [...tag_ids, 'gone'] });
	return Object.fromEntries(
		data.map(({ tag_id, parent, reason }) => [
			loose[tag_ids.indexOf(tag_id)],
			`${parent.text}: ${reason}`
		])
	);
}

test('a name suggests the parent that it contains, or that its lookalikes have', async () => {
	const tree = { Events: ['pycon2010'], Databases: ['sqlite'], Years: ['2009'] };
	const loose = ['PyCon 2012', 'graph database', '2014', 'cooking', 'slow cooking'];
	expect(await suggestionsFor(tree, loose)).toEqual({
		'PyCon 2012': 'Events: Its name starts like “pycon2010”',
		'graph database': 'Databases: Its name ends with “Databases”',
		2014: 'Years: Its name starts like “2009”'
	});
});

test('items suggest a parent that most of them have', async () => {
	const many = (name, length, tags) =>
		Array.from({ length }, (_, at) => [`${name}${at}`, [name, ...tags]]);
	const items = Object.fromEntries([
		...many('p', 20, ['pandas', 'python']),
		...many('q', 20, ['python']),
		...many('r', 30, ['rust'])
	]);
	expect(await suggestionsFor({ python: ['flask'] }, ['pandas'], items)).toEqual({
		pandas: 'python: Both are on 20 of its 21 items'
	});
});

test('a sort of clue that is wrong in this library is not shown', async () => {
	const tree = {
		web: ['html'],
		Tools: ['web forms'],
		Risks: ['web attacks'],
		Jobs: ['web design']
	};
	expect(await suggestionsFor(tree, ['web scraping'])).toEqual({});
	expect(await suggestionsFor({ web: ['html'] }, ['web scraping'])).toHaveProperty('web scraping');
});

test('a tag is never suggested a parent from its own branch', async () => {
	const tree = { 'deep learning': ['learning'], learning: ['teaching'] };
	expect(await suggestionsFor(tree, ['deep learning'])).toEqual({});
});
