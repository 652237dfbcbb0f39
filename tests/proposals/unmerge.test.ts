import { expect, test } from 'vitest';
import { pulledBlog } from '../sources/support';
import { applying, edit, merge, openTeam, propose } from './support';

const ITEMS = { 1: ['js', 'ecma'], 2: ['js'], 3: ['javascript'] };

test.each([
	['replaced', (id, to) => ({ kind: 'retire_tags', tag_ids: [id], replacement_id: to })],
	['split', (id) => ({ kind: 'split_tag', tag_id: id, into: ['javascript'] })]
])('an unmerge leaves the survivor where it stands for a tag that was %s', async (_, step) => {
	const { api: admin, blog } = await pulledBlog(ITEMS);
	const [js, ecma, javascript] = await admin.ids(['js', 'ecma', 'javascript']);
	const steps = [step(ecma, javascript), await merge(admin, 'js', 'javascript')];
	await admin.operate(applying(await propose(admin, steps)));
	await blog.write({ 4: ['js', 'ecma'] });
	await blog.pull();

	await admin.operate({ kind: 'unmerge_tag', tag_id: js });
	await blog.push();
	const both = ['javascript', 'js'];
	await blog.expectSettled({ 1: both, 2: ['js'], 3: ['javascript'], 4: both });
});

test.each([
	['a new name', 'JScript', ['es', 'js']],
	['one of its aliases', 'es', ['js']]
])('a tag that got %s before it was merged has its old names back', async (_, text, aliases) => {
	const { admin } = await openTeam(ITEMS);
	const [tag_id] = await admin.ids(['js']);
	await admin.operate({ kind: 'add_alias', tag_id, text: 'es' });
	const rename = await edit(admin, 'rename_tag', 'js', { text });
	await admin.operate(
		applying(await propose(admin, [rename, await merge(admin, 'js', 'javascript')]))
	);

	await admin.operate({ kind: 'unmerge_tag', tag_id });
	expect(await admin.tag('js')).toMatchObject({ id: tag_id, text, aliases });
	expect((await admin.tag('javascript')).aliases).toEqual([]);
});
