import { expect, test } from 'vitest';
import { importItems } from '../rules/support';
import { EDITOR, openConsole } from '../support/app';
import { pulledBlog, rewindTo } from './support';

async function pending(api) {
	return (await api.read('/api/tags?pending=true&sort=text')).map(({ text }) => text).sort();
}

test('a later pull’s new tags are pending, also after a redo, and work like any other', async () => {
	const { api, blog } = await pulledBlog({ 1: ['js'], 2: ['web'] });
	expect(await pending(api)).toEqual([]);
	await blog.write({ 1: ['rust', 'web', '$draft'] });
	await blog.query(`insert into tag (name, slug) values ('unused', 'unused')`);
	const preview = await api.preview(blog.request('pull'));
	const pull = await blog.pull();
	expect(pull.result).toEqual(preview);
	expect(await pending(api)).toEqual(['rust', 'unused']);
	expect(await api.tag('$draft')).toMatchObject({ is_pending: false });
	await api.undo(await api.undo(pull));
	expect(await pending(api)).toEqual(['rust', 'unused']);

	expect(await api.read('/api/tags/suggest?query=rus')).toMatchObject([{ text: 'rust' }]);
	expect(await (await api.fetch('/api/export?what=items&format=csv')).text()).toContain('rust');
	await blog.edit([2], { add: ['rust'] });
	await blog.push();
	expect((await blog.posts())[2]).toEqual(['rust', 'web']);
});

test.each(['undone', 'restored away'])(
	'a pull is the first again once the others are %s',
	async (how) => {
		const api = await openConsole();
		const start = await api.operate({ kind: 'create_tag', text: 'start' });
		const first = await importItems(api, { 1: ['One', 'js'] }, 'source=Shop');
		await importItems(api, { 1: ['One', 'js'] }, 'source=Shop');
		await (how === 'undone' ? api.undo(first) : rewindTo(api, start));
		await importItems(api, { 1: ['One', 'js', 'web'] }, 'source=Shop');
		expect(await api.library()).toEqual({ 1: ['js', 'web'] });
		expect(await pending(api)).toEqual([]);
	}
);

test('an editor’s update of a file marks them too; a plain import and another source do not', async () => {
	const api = await openConsole();
	await importItems(api, { 1: ['One', 'js'] }, 'source=Shop');
	await importItems(api.as(EDITOR), { 1: ['One', 'js', 'web'] }, 'source=Shop');
	await importItems(api, { 2: ['Two', 'rust'] });
	await importItems(api, { 3: ['Three', 'go'] }, 'source=Blog');
	expect(await pending(api)).toEqual(['web']);
});
