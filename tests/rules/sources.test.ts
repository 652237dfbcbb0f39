import { describe, expect, test } from 'vitest';
import { pulledBlog } from '../sources/support';
import { implies, saveRule } from './support';

describe.each(['a tag table', 'a column'])('with %s', (layout) => {
	const open = () => pulledBlog({ 1: ['django'], 2: ['python', 'misc'] }, layout);

	test('what rules do in a pull waits to be pushed, and is taken back with the pull', async () => {
		const { api, blog } = await open();
		await implies(api, 'django', 'python');
		await saveRule(api, { when: { source_id: blog.id }, remove: ['misc'] });
		await blog.push();
		await blog.write({ 2: ['rust'], 3: ['django', 'misc'] });
		const preview = await api.preview(blog.request('pull'));
		const pull = await blog.pull();
		expect(pull.result).toEqual(preview);
		expect(await blog.waiting()).toMatchObject([{ added: ['python'], removed: ['misc'] }]);
		await blog.push();
		await blog.expectSettled({
			1: ['django', 'python'],
			2: ['python', 'rust'],
			3: ['django', 'python']
		});

		await api.undo(pull);
		await blog.push();
		expect((await blog.posts())[3]).toEqual(['django', 'misc']);
	});

	test('no rule puts back a tag that the source dropped', async () => {
		const { api, blog } = await open();
		await implies(api, 'django', 'python');
		await blog.push();
		await blog.untag(1, 'python');
		await blog.pull();
		await blog.edit([1], { add: ['orm'] });
		await blog.push();
		await blog.expectSettled({ 1: ['django', 'orm'], 2: ['misc', 'python'] });
	});

	test('deleting a rule with its tags takes them off the source too', async () => {
		const { api, blog } = await open();
		const { rule_id } = (await implies(api, 'django', 'python')).result;
		await blog.push();
		await blog.pull();
		await api.operate({ kind: 'delete_rule', rule_id, remove_tags: true });
		await blog.push();
		await blog.expectSettled({ 1: ['django'], 2: ['misc', 'python'] });
	});

	async function pullUntidy() {
		const { api, blog } = await open();
		const steps = [{ strip_start: '#' }, { strip_end: ',' }, { case: 'lower' }];
		const rule = await saveRule(api, { steps });
		await blog.write({ 2: ['#Django', 'flask,'], 3: ['Rust', '#Django'] });
		return { api, blog, rule, theirs: await blog.posts(), pull: await blog.pull() };
	}
	const TIDY = { 1: ['django'], 2: ['django', 'flask', 'misc', 'python'], 3: ['django', 'rust'] };

	test('names arrive tidy, and a push tidies them at the source', async () => {
		const { api, blog } = await pullUntidy();
		expect(await api.library()).toEqual(TIDY);
		expect(await api.read('/api/rules')).toMatchObject([{ items_changed: 2 }]);
		expect((await blog.pull()).result.items_changed).toBe(0);
		await blog.push();
		await blog.expectSettled(TIDY);
	});

	test.each([false, true])(
		'once that pull is undone, the source has its own names (pushed: %s)',
		async (isPushed) => {
			const { api, blog, rule, theirs, pull } = await pullUntidy();
			if (isPushed) await blog.push();
			await api.undo(pull);
			await blog.push();
			expect(await blog.posts()).toEqual(theirs);
			await api.undo(rule);
			await blog.pull();
			await blog.push();
			expect(await blog.posts()).toEqual(theirs);
			expect((await api.library())[3]).toEqual(['#Django', 'Rust']);
		}
	);

	test('pulling again after that undo tidies them again', async () => {
		const { api, blog, pull } = await pullUntidy();
		await api.undo(pull);
		await blog.pull();
		await blog.push();
		await blog.expectSettled(TIDY);
	});
});

test('a rule whose source is removed says so', async () => {
	const { api, blog } = await pulledBlog({ 1: ['django'] });
	await saveRule(api, { when: { source_id: blog.id }, add: ['blog'], create_missing: true });
	await api.send(`/api/sources/${blog.id}`, { method: 'DELETE' });
	expect(await api.read('/api/rules')).toMatchObject([
		{ paused_because: 'Its source was removed.' }
	]);
});
