import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

const YEARS = { pattern: '^(\\D+?)-?((19|20)\\d\\d)$' };
const split = (how, more = {}) => ({ kind: 'split_tags', tag_filter: {}, ...how, ...more });

/** Each row of the preview, as its parts or its problem. */
async function table(api, how, more) {
	const rows = (await api.preview(split(how, more))).split;
	return Object.fromEntries(
		rows.map(({ from, parts, problem }) => [from, problem ?? parts.map(({ text }) => text)])
	);
}

async function libraryOf(items) {
	const api = await openConsole();
	await api.seed(items);
	return api;
}

test('the groups of a pattern become tags, in one change that is undone and redone', async () => {
	const api = await libraryOf({
		i1: ['PyCon2010', 'pycon-2011', 'news'],
		i2: ['pycon-2011', '2011'],
		i3: ['scipy2010']
	});
	const before = await api.library();
	const preview = await api.preview(split(YEARS));
	expect(preview.split).toHaveLength(3);
	expect(preview.split.find(({ from }) => from === 'pycon-2011')).toMatchObject({
		usage_count: 2,
		parts: [
			{ text: 'pycon', is_new: true },
			{ text: '2011', is_new: false }
		],
		dropped: ['-']
	});

	const done = await api.operate(split(YEARS, { except_ids: await api.ids(['scipy2010']) }));
	expect(done.summary).toMatch(/^Split 2 tags into “pycon”, “201.” and “201.” on 2 items$/);
	const after = { i1: ['2010', '2011', 'news', 'pycon'], i2: ['2011', 'pycon'], i3: ['scipy2010'] };
	expect(await api.library()).toEqual(after);
	expect(await api.counts()).toMatchObject({ pycon: 2, 2010: 1, 2011: 2 });

	const undo = await api.undo(done);
	expect(await api.library()).toEqual(before);
	await api.save('i4', ['later2012']);
	await api.undo(undo);
	expect(await api.library()).toEqual({ ...after, i4: ['later2012'] });
});

test('a separator must stand between two names, and empty parts are left out', async () => {
	const api = await libraryOf({ i1: ['#a # b##c', 'c#', '#d', 'e#E', 'plain'] });
	expect(await table(api, { separator: '#' })).toEqual({
		'#a # b##c': ['a', 'b', 'c'],
		'e#E': ['e']
	});
});

test('the preview shows all that no group captures', async () => {
	const api = await libraryOf({ i1: ['🐍 old pycon 2010 talks', '2010'] });
	const { split: rows } = await api.preview(split({ pattern: '(pycon)? ?(x*)(?:2010)' }));
	const [long, year] = ['🐍', '2010'].map((start) =>
		rows.find(({ from }) => from.startsWith(start))
	);
	expect(long).toMatchObject({ parts: [{ text: 'pycon' }], dropped: ['🐍 old', '2010 talks'] });
	expect(year).toMatchObject({ parts: [], problem: 'All of its parts are empty.' });
});

test('a part is the tag that its name stands for, and one that cannot be used holds up only its own tag', async () => {
	const parts = ['js', 'old', 'two', 'gone', 'spam', '$x', 'Level', 'mine'];
	const api = await libraryOf({
		i1: [...parts.map((part) => `a/${part}`), 'a/heading'],
		i2: ['js', 'javascript', 'old', 'new', 'two', 'gone']
	});
	await api.merge(['js'], 'javascript');
	await api.retire(['old'], 'new');
	await api.retire(['gone']);
	const [two, mine] = await api.ids(['two', 'a/mine']);
	await api.operate({ kind: 'split_tag', tag_id: two, into: ['x', 'y'] });
	await api.operate({ kind: 'add_alias', tag_id: mine, text: 'mine' });
	await api.operate({ kind: 'set_policy', blocked_names: ['spam'] });
	await api.operate({ kind: 'create_tag', text: 'Level', group: {} });
	const { id: tag_id, occ_lock } = await api.tag('a/heading');
	await api.operate({ kind: 'update_tag', tag_id, occ_lock, group: {} });

	expect(await table(api, { separator: '/' })).toEqual({
		'a/js': ['a', 'javascript'],
		'a/old': ['a', 'new'],
		'a/two': ['a', 'x', 'y'],
		'a/gone': '“gone” is retired.',
		'a/spam': 'The policy blocks “spam”.',
		'a/$x': '“$x” would be a system tag.',
		'a/Level': '“Level” is a group, which is not put on items.',
		'a/mine': '“mine” stands for this very tag.',
		'a/heading': 'It is a group.'
	});
	const { result } = await api.operate(split({ separator: '/' }));
	expect(result).toMatchObject({ tags_changed: 3, tags_skipped: 6, tags_created: 1 });
	expect(
		await api.attempt({ kind: 'split_tag', tag_id: mine, into: ['a', 'Level'] })
	).toMatchObject({ errorCode: 'GROUP_ON_ITEM' });
});

test('a part that is being split too gives its own parts, unless they lead in a circle', async () => {
	const api = await libraryOf({ i1: ['a-b-c'], i2: ['a-b'], i3: ['p-1'], i4: ['q-2'] });
	const [ab, p1, q2] = await api.ids(['a-b', 'p-1', 'q-2']);
	await api.operate({ kind: 'add_alias', tag_id: p1, text: 'q' });
	await api.operate({ kind: 'add_alias', tag_id: q2, text: 'p' });
	const last = { pattern: '^(.+)-(.)$' };
	expect((await table(api, last, { except_ids: [ab] }))['a-b-c']).toEqual(['a-b', 'c']);
	await api.operate(split(last));
	expect(await api.library()).toEqual({
		i1: ['a', 'b', 'c'],
		i2: ['a', 'b'],
		i3: ['1', 'q-2'],
		i4: ['q-2']
	});
});

test('splits into one tag keep apart those that are not the same, and create nothing for them', async () => {
	const api = await libraryOf({ i1: ['python2'], i2: ['python3'], i3: ['vue3'] });
	await api.operate({ kind: 'mark_distinct', tag_ids: await api.ids(['python2', 'python3']) });
	const bare = { pattern: '(\\D+)\\d' };
	expect((await table(api, bare)).python2).toContain('not the same');
	const { result } = await api.operate(split(bare));
	expect(result).toMatchObject({ tags_created: 1, tags_skipped: 2 });
	expect(await api.library()).toEqual({ i1: ['python2'], i2: ['python3'], i3: ['vue'] });
	await api.operate(split(bare, { override_distinct: true }));
	expect(await api.library()).toEqual({ i1: ['python'], i2: ['python'], i3: ['vue'] });
});

test('rules run on the items that gain a part, and the undo takes that back', async () => {
	const api = await libraryOf({ i1: ['pycon2010'], i2: ['pycon', 'talk'] });
	await api.operate({ kind: 'save_rule', when: { tag: ['pycon'] }, add: ['talk'] });
	const done = await api.operate(split(YEARS));
	expect((await api.library()).i1).toEqual(['2010', 'pycon', 'talk']);
	await api.undo(done);
	expect((await api.library()).i1).toEqual(['pycon2010']);
});

test('thousands of tags are split and put back', async () => {
	const api = await openConsole();
	const rows = Array.from({ length: 3_000 }, (_, at) => `${at},c${at % 300}/y${at % 11}`);
	const body = ['id,tags', ...rows].join('\n');
	const path = '/api/imports?separator=comma';
	await api.finished((await api.send(path, { method: 'POST', body })).data);
	const done = await api.operate(split({ separator: '/' }));
	expect(done.result).toMatchObject({ tags_changed: 3_000, tags_created: 311 });
	expect((await api.tag('c7')).usage_count).toBe(10);
	await api.undo(done);
	expect(await api.library('ref=7')).toEqual({ 7: ['c7/y7'] });
});

test.each([
	[{}, 'Give either a separator or a pattern.'],
	[{ separator: '/', pattern: '(a)' }, 'Give either a separator or a pattern.'],
	[{ separator: '' }, 'Give a separator.'],
	[{ pattern: '\\d+' }, 'Put brackets round each part'],
	[{ pattern: '(a' }, 'a “(” is never closed'],
	[{ pattern: '(?=a)' }, '“(?=” is not understood']
])('%j is refused in a sentence', async (how, sentence) => {
	const api = await openConsole();
	expect((await api.attempt(split(how))).userMessage).toContain(sentence);
});
