import { expect, test, vi } from 'vitest';
import { implies, importItems, saveRule } from '../rules/support';
import { pulledBlog } from '../sources/support';
import { EDITOR, openConsole } from '../support/app';

/** A library with these tags, to which an editor under review then adds the new ones. */
async function withNewTags(old, fresh) {
	const api = await openConsole();
	await importItems(api, { old: ['An old talk', ...old] });
	await api.operate({ kind: 'set_policy', creation: 'review' });
	await api.as(EDITOR).save('A new talk', fresh);
	return api;
}

function inbox(api, query = 'size=100') {
	return vi.waitFor(
		async () => {
			const rows = await api.read(`/api/inbox?${query}`);
			expect(rows.filter(({ likely }) => likely === null)).toEqual([]);
			return rows;
		},
		{ timeout: 10_000 }
	);
}

async function waitingTags(api) {
	return (await inbox(api)).flatMap(({ tag }) => tag?.text ?? []).sort();
}

async function likely(api) {
	const inWords = ({ answer, from, into = from, text }) =>
		`${answer} ${into?.text ?? text ?? ''}`.trim();
	return Object.fromEntries((await inbox(api)).map((row) => [row.tag.text, inWords(row.likely)]));
}

test('a first import and a first pull leave the inbox empty', async () => {
	const { api } = await pulledBlog({ 1: ['#Django', 'django'] });
	await importItems(api, { a: ['A talk', 'flask,'] });
	expect(await inbox(api)).toEqual([]);
	expect(await api.read('/api/inbox/count')).toMatchObject({ total: 0 });
});

test('a new tag comes with its origin and its newest titles', async () => {
	const api = await withNewTags([], ['rust']);
	await api.seed({ Second: ['rust'], Third: ['rust'], Fourth: ['rust'] });
	expect(await inbox(api)).toMatchObject([
		{
			sort: 'new_tag',
			tag: { text: 'rust', usage_count: 4 },
			titles: ['Fourth', 'Third', 'Second'],
			operation: { kind: 'save_item', created_by_name: 'An editor' },
			source: null
		}
	]);
	expect(await inbox(api.as({ tenantId: 'other' }))).toEqual([]);
});

test('the likely answer is a merge, else a tidy name, else to keep', async () => {
	const api = await withNewTags(
		['django', 'unit test', 'c', 'scikit-learn'],
		[
			'#Django',
			'unit tests',
			'#Flask',
			'flask,',
			'rust',
			'c#',
			'web apps',
			'web app',
			'scikit learn',
			'py-torch'
		]
	);
	const answers = await likely(api);
	expect(answers).toMatchObject({
		'#Django': 'merge django',
		'unit tests': 'merge unit test',
		'#Flask': 'tidy flask',
		'flask,': 'tidy flask',
		'scikit learn': 'merge scikit-learn',
		'py-torch': 'keep',
		rust: 'keep',
		'c#': 'keep'
	});
	expect([answers['web app'], answers['web apps']]).toEqual(['keep', 'merge web app']);
});

test('a library that uses capitals keeps them', async () => {
	const api = await withNewTags(['Django', 'web'], ['Deep Learning', 'Flask,', '#django']);
	expect(await likely(api)).toEqual({
		'Deep Learning': 'keep',
		'Flask,': 'tidy Flask',
		'#django': 'merge Django'
	});
});

test('tags that are not the same, or a name that cannot be had, are never the answer', async () => {
	const api = await withNewTags(['django', 'test', 'misc'], ['#django', 'tests', '#misc']);
	expect(await likely(api)).toMatchObject({ '#django': 'merge django', tests: 'merge test' });
	for (const names of [
		['django', '#django'],
		['test', 'tests']
	])
		await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(names) });
	await api.retire(['misc']);
	expect(await likely(api)).toEqual({ '#django': 'keep', tests: 'keep', '#misc': 'keep' });
});

test('each answer takes its row out, and one undo puts it back', async () => {
	const api = await withNewTags(['web'], ['Flask']);
	const [id, web] = await api.ids(['Flask', 'web']);
	const tag_ids = [id];
	for (const answer of [
		{ kind: 'approve_tags', tag_ids },
		{ kind: 'merge_tags', source_ids: tag_ids, target_id: web },
		{ kind: 'set_parent', tag_ids, parent_id: web },
		{ kind: 'tidy_tags', tag_ids, steps: [{ case: 'lower' }] },
		{ kind: 'retire_tags', tag_ids }
	]) {
		const done = await api.operate(answer);
		expect(await waitingTags(api), answer.kind).toEqual([]);
		await api.undo(done);
		expect(await waitingTags(api), answer.kind).toEqual(['Flask']);
	}
});

test('a tidy of every tag, or taking a parent away, answers nothing', async () => {
	const api = await withNewTags([], ['Flask']);
	await api.operate({ kind: 'tidy_tags', tag_filter: {}, steps: [{ case: 'lower' }] });
	await api.operate({ kind: 'set_parent', tag_ids: await api.ids(['flask']), parent_id: null });
	expect(await waitingTags(api)).toEqual(['flask']);
});

test('“and always” saves only the steps that the name needed, and is undone with the answer', async () => {
	const api = await withNewTags(['django'], ['#Django', 'Flask,']);
	const stepsOf = (steps) => steps.flatMap(Object.keys);
	const done = [];
	for (const { tag, likely } of await inbox(api)) {
		const { steps } = likely;
		expect(stepsOf(steps)).toEqual(
			tag.text === '#Django' ? ['strip_start'] : ['strip_end', 'case']
		);
		done.push(await api.operate({ kind: 'tidy_tags', tag_ids: [tag.id], steps, as_rule: true }));
	}
	expect(await inbox(api)).toEqual([]);
	await importItems(api, { next: ['Next week', '#Rust,'] });
	expect((await api.library()).next).toEqual(['rust']);

	for (const operation of done) await api.undo(operation);
	expect(await waitingTags(api)).toEqual(['#Django', 'Flask,']);
	expect(await api.read('/api/rules')).toEqual([]);
});

test('a failing source and a stopped rule come first, and pages run across the sorts', async () => {
	const { api, blog } = await pulledBlog({ 1: ['django', 'python', 'orm'] });
	await api.operate({ kind: 'set_policy', creation: 'review' });
	await api.as(EDITOR).save('Talk', ['go', 'rust']);
	await implies(api, 'django', 'python');
	await saveRule(api, { when: { tag: ['orm'] }, add: ['python'], paused: true });
	const retirement = await api.retire(['python']);
	await blog.query('alter table post rename to gone');
	await api.attempt(blog.request('pull'));

	const rows = await inbox(api);
	expect(rows).toMatchObject([
		{ sort: 'source', source: { name: 'Blog' }, failure: (await blog.source()).error.userMessage },
		{ sort: 'rule', problem: expect.stringContaining('“python”') },
		{ sort: 'new_tag' },
		{ sort: 'new_tag' }
	]);
	expect(await inbox(api, 'size=3')).toEqual(rows.slice(0, 3));
	expect(await inbox(api, 'size=3&page=2')).toEqual(rows.slice(3));
	expect(await api.read('/api/inbox/count')).toMatchObject({
		total: 4,
		by_sort: { source: 1, rule: 1, new_tag: 2 }
	});

	await blog.query('alter table gone rename to post');
	await blog.pull();
	await api.undo(retirement);
	expect((await inbox(api)).map(({ sort }) => sort)).toEqual(['new_tag', 'new_tag']);
});

test('a later pull brings its new tags, and the retired names that it uses again', async () => {
	const { api, blog } = await pulledBlog({ 1: ['misc', 'other'] });
	await api.retire(['misc']);
	await blog.write({ 2: ['misc', 'rust'], 3: ['misc'] });
	await blog.pull();
	const rows = await inbox(api);
	expect(rows).toMatchObject([
		{ sort: 'retired_in_use', items: 2, titles: ['Post 3', 'Post 2'], sources: [{ name: 'Blog' }] },
		{ sort: 'new_tag', source: { name: 'Blog' }, operation: { kind: 'pull_source' } }
	]);

	const tag_ids = [rows[0].tag.id];
	for (const answer of [
		{ kind: 'restore_tags', tag_ids },
		{ kind: 'retire_tags', tag_ids, replacement_id: (await api.tag('other')).id },
		{ kind: 'retire_tags', tag_ids },
		{ kind: 'retire_tags', tag_ids, always: true }
	]) {
		const done = await api.operate(answer);
		expect(await waitingTags(api), done.summary).toEqual(['rust']);
		await api.undo(done);
		expect(await waitingTags(api), done.summary).toEqual(['misc', 'rust']);
	}
});

test('a source is listed until its open question has an answer', async () => {
	const { api, blog } = await pulledBlog({ 1: ['django'] });
	const question = { id: 'q', text: 'Is it a count?', choices: [], proposed: 'yes' };
	const ask = (answer) =>
		api.scope.db
			.updateTable('source')
			.set({ questions: JSON.stringify([{ ...question, answer }]) })
			.where('id', '=', blog.id)
			.execute();
	await ask(null);
	expect(await inbox(api)).toMatchObject([{ failure: null, questions: ['Is it a count?'] }]);
	await ask('yes');
	expect(await inbox(api)).toEqual([]);
});

test('a better name outlives an approved tag, unless that is much used or has been worked on', async () => {
	const api = await withNewTags(
		['numericalsimulations', 'loadbalancing', 'machinelearning', 'data science'],
		['numerical simulations', 'load balancing', 'machine learning', 'datascience']
	);
	const { id, occ_lock } = await api.tag('loadbalancing');
	await api.operate({ kind: 'update_tag', tag_id: id, occ_lock, description: 'Sharing work' });
	await importItems(
		api,
		Object.fromEntries([1, 2, 3].map((id) => [id, ['ML', 'machinelearning']]))
	);
	expect(await likely(api)).toEqual({
		'numerical simulations': 'absorb numericalsimulations',
		'load balancing': 'merge loadbalancing',
		'machine learning': 'merge machinelearning',
		datascience: 'merge data science'
	});
});

test('merging an approved tag into a new one approves that, until it is undone', async () => {
	const api = await withNewTags(['webservices'], ['web service', 'web apis']);
	await api.merge(['web apis'], 'web service');
	expect(await waitingTags(api)).toEqual(['web service']);
	const merge = await api.merge(['webservices'], 'web service');
	expect(await waitingTags(api)).toEqual([]);
	await api.undo(merge);
	expect(await waitingTags(api)).toEqual(['web service']);
});
