import { describe, expect, test } from 'vitest';
import { importFile, previewFile, workbook } from '../import/support';
import { openConsole } from '../support/app';
import { lines } from './support';

/** Makes a file a source. */
async function openSource(first, api) {
	api ??= await openConsole();
	const pull = (body) => importFile(api, body, 'source=File');
	const { id } = (await pull(first)).result.source;
	const bytes = async () =>
		Buffer.from(await (await api.fetch(`/api/sources/${id}/file`)).arrayBuffer());
	const waiting = () => api.read(`/api/sources/${id}/waiting`);
	return { api, pull, bytes, waiting, download: async () => (await bytes()).toString() };
}

test('an import, a pull and a download all keep a name whole that the library has', async () => {
	const api = await openConsole();
	await api.seed({ 9: ['甲，乙'] });
	const file = lines('id,tags', '1,"a, 甲，乙, 丙，丁"');
	const tags = ['a', '甲，乙', '丙', '丁'];
	expect((await previewFile(api, file)).sample).toMatchObject([{ tags }]);
	expect((await previewFile(api, file, 'source=File')).sample).toMatchObject([{ tags }]);

	const { pull, download } = await openSource(file, api);
	await api.rename('甲，乙', 'x');
	await api.rename('丁', 'y');
	expect(await download()).toBe(lines('id,tags', '1,"a, x, 丙，y"'));
	expect((await pull(file)).result.items_changed).toBe(0);
});

test('a new name is escaped as any row of the file escapes', async () => {
	const file = (name) => lines('id,tags', `1,"${name}, b"`, String.raw`2,"oil\, olive, b"`);
	const { api, download } = await openSource(file('salt'));
	await api.rename('salt', 'salt, coarse');
	expect(await download()).toBe(file(String.raw`salt\, coarse`));
});

test('a refusal goes when the name that caused it does', async () => {
	const { api, download, waiting } = await openSource(lines('id,tags', '1,"salt, b"'));
	await api.rename('salt', 'salt, coarse');
	await download();
	expect(await waiting()).toMatchObject([{ refusal: expect.stringContaining('salt, coarse') }]);
	await api.rename('salt, coarse', 'coarse salt');
	expect((await waiting()).map(({ refusal }) => refusal ?? null)).toEqual([null]);
});

describe('after a download comes back as the update', () => {
	const label = (name) => ({ id: `l-${name}`, name, color: `${name}ish` });
	const cards = [['js', 'javascript', 'old'], ['todo', 'js'], ['old'], []];
	const taggings = [
		['userId', 'id', 'tag', 'timestamp'],
		[7, 1, 'old', 100],
		[7, 2, 'todo', 101],
		[7, 1, 'js', 102],
		[8, 2, 'old', 103],
		[9, 1, 'javascript', 104]
	];

	test.each([
		['lists', 'id,tags\r\n1,"js ,JS,, javascript,old"\r\n2,todo\r\n3,"old"\r\n4,'],
		['one tag to a row', lines(...taggings)],
		['one tag to a row, and a broken row', lines(...taggings, '9,2,too,many,cells')],
		['repeated columns', lines('id,Labels,Labels,Labels', '1,,old,js', '2,todo,javascript,')],
		[
			'labels',
			JSON.stringify(cards.map((names, at) => ({ id: at + 1, labels: names.map(label) })))
		],
		['a missing field', lines('{"id":1,"tags":["js","javascript","old","todo"]}', '{"id":2}')],
		[
			'titles with entities',
			JSON.stringify(cards.map((tags, id) => ({ id, title: { rendered: 'It&#8217;s' }, tags })))
		],
		['a workbook', workbook({ Sheet: taggings })]
	])('undoing the curation gives a file of %s back byte for byte', async (_, first) => {
		const { api, pull, bytes } = await openSource(first);
		const done = [await api.merge(['js'], 'javascript'), await api.rename('todo', 'later')];
		await pull(await bytes());
		done.push(await api.retire(['old']));
		done.push(
			await api.operate({ kind: 'tag_items', filter: {}, add: ['new'], create_missing: true })
		);
		const curated = await bytes();
		expect((await pull(curated)).result.items_changed).toBe(0);
		expect(await bytes()).toEqual(curated);
		expect(curated).not.toEqual(Buffer.from(first));
		for (const operation of done.reverse()) await api.undo(operation);
		expect((await bytes()).toString('latin1')).toBe(Buffer.from(first).toString('latin1'));
	});

	test('an item that is refused keeps what the download gave it', async () => {
		const { api, pull, download, waiting } = await openSource(lines('id,tags', '1,a|=b|c', '2,a'));
		await api.retire(['c']);
		await pull(await download());
		await api.retire(['a']);
		expect(await download()).toBe(lines('id,tags', '1,a|=b', '2,'));
		expect(await waiting()).toContainEqual(
			expect.objectContaining({ refusal: expect.stringContaining('formula') })
		);
	});
});

describe('where one item has a path, and others only its end', () => {
	const file = (...tags) => lines('id,tags', ...tags.map((tag, at) => `${at + 1},${tag}`));
	const first = file('work::flow::review', 'review', 'flow::review', 'work::flow::done');

	test('each keeps its form through renames, a merge and their undoing', async () => {
		const { api, pull, download, waiting } = await openSource(first);
		const done = [await api.rename('review', 'checked')];
		expect((await waiting())[1].renamed).toEqual([{ from: 'review', to: 'checked' }]);
		const renamed = file('work::flow::checked', 'checked', 'flow::checked', 'work::flow::done');
		expect(await download()).toBe(renamed);
		await pull(`${renamed}\n`);
		expect(await waiting()).toEqual([]);

		done.push(await api.rename('work', 'job'));
		expect(await download()).toBe(`${renamed.replaceAll('work', 'job')}\n`);
		done.push(await api.merge(['checked'], 'done'));
		expect(await download()).toBe(
			`${file('job::flow::done', 'done', 'flow::done', 'job::flow::done')}\n`
		);
		for (const operation of done.reverse()) await api.undo(operation);
		expect(await download()).toBe(`${first}\n`);
	});

	test('a parent that a later file brings changes no item, and one that a person gives does', async () => {
		const { api, pull, download, waiting } = await openSource(file('a::b', 'review', 'done'));
		await pull(file('a::b', 'review', 'done', 'flow::review', 'top::a::c'));
		expect(await waiting()).toEqual([]);
		await api.rename('review', 'checked');
		const [done, flow] = [await api.tag('done'), await api.tag('flow')];
		await api.operate({ kind: 'set_parent', tag_ids: [done.id], parent_id: flow.id });
		expect(await download()).toBe(
			file('a::b', 'checked', 'flow::done', 'flow::checked', 'top::a::c')
		);
	});
});
