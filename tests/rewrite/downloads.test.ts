import { expect, test } from 'vitest';
import { importFile, previewFile } from '../import/support';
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
