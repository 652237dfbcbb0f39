import { expect, test } from 'vitest';
import { partsOfName } from '$lib/contract/compound-names';
import { openConsole } from '../support/app';
import { visibleState } from '../support/invariants';

const namesIn = async (api, query) =>
	(await api.read(`/api/tags?size=100&sort=text,asc&system=false&${query}`)).map(
		({ text }) => text
	);

test('all that match are retired, with a count of the items left untagged, and restored', async () => {
	const api = await openConsole();
	await api.seed({
		i1: ['once', '$featured'],
		i2: ['common', 'rare'],
		i3: ['common', 'kept'],
		i4: ['x', 'y']
	});
	const request = {
		kind: 'retire_tags',
		tag_filter: { only: 'once' },
		except_ids: await api.ids(['kept'])
	};
	const preview = await api.preview(request);
	expect(preview).toMatchObject({ tags_changed: 4, items_changed: 3, items_left_untagged: 2 });
	expect((await api.operate(request)).result).toEqual(preview);
	expect(await api.counts()).toEqual({ common: 2, kept: 1 });
	await api.operate({ kind: 'restore_tags', tag_filter: { query: 'r' } });
	expect(await namesIn(api, 'status=retired')).toEqual(['once', 'x', 'y']);
});

test('a filter that matches more tags than were counted is refused', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b'] });
	const request = { kind: 'retire_tags', tag_filter: { only: 'once' }, at_most: 2 };
	expect(await api.preview(request)).toMatchObject({ tags_changed: 2 });
	await api.save('i2', ['newcomer']);
	expect(await api.attempt(request)).toMatchObject({ errorCode: 'SELECTION_GREW' });
	expect(await api.counts()).toEqual({ a: 1, b: 1, newcomer: 1 });
});

test('a filter passes over options and the replacement, and its redo is about the same tags', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', '$featured'], i2: ['b'] });
	await api.operate({ kind: 'create_tag', text: '$own' });
	const [replacement_id] = await api.ids(['b']);
	const retirement = await api.operate({ kind: 'retire_tags', tag_filter: {}, replacement_id });
	expect(retirement).toMatchObject({
		summary: 'Retired “a” in favour of “b” on 1 item',
		result: { items_left_untagged: 0 }
	});
	const undo = await api.undo(retirement);
	await api.save('i3', ['newer']);
	await api.undo(undo);
	expect(await api.library()).toEqual({ i1: ['$featured', 'b'], i2: ['b'], i3: ['newer'] });
});

test('a slip that would widen a selection is refused', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'] });
	const slips = [
		{ tag_filter: { onyl: 'once' } },
		{ tag_filter: {}, except_ids: ['none'] },
		{ tag_filter: {}, exclude_ids: await api.ids(['a']) },
		{},
		{ tag_filter: {}, tag_ids: ['a'] }
	];
	for (const slip of slips)
		expect(await api.attempt({ kind: 'retire_tags', ...slip })).toMatchObject({ status: 400 });
	expect(await api.counts()).toEqual({ a: 1 });
});

test('a bulk edit counts the items that it leaves untagged, and not those that it skips or retags', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a'], i2: ['a', 'b'], i3: ['a', '$locked'], i4: ['$featured'] });
	const count = async (edit) =>
		(await api.preview({ kind: 'tag_items', filter: {}, ...edit })).items_left_untagged;
	expect(await count({ remove: ['a', '$featured'] })).toBe(1);
	expect(await count({ remove: ['a', 'b'], add: ['$archived'] })).toBe(2);
	expect(await count({ replace: [{ from: 'a', to: 'b' }] })).toBe(0);
});

test('pending tags are approved by a filter', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'set_policy', creation: 'review' });
	await api.as({ id: 'editor', roles: ['editor'] }).seed({ i1: ['pycon', 'pydata', 'other'] });
	await api.operate({ kind: 'approve_tags', tag_filter: { query: 'py', pending: true } });
	expect(await namesIn(api, 'pending=true')).toEqual(['other']);
});

test('a selection gets a parent that is made on the spot, which is not unused, and one undo takes back', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['pycon us', 'pycon de', 'django'] });
	const before = await visibleState(api);
	const request = { kind: 'set_parent', tag_filter: { query: 'pycon' }, parent_name: 'PyCon' };
	expect(await api.preview(request)).toMatchObject({ tags_created: 1, tags_changed: 2 });
	const parenting = await api.operate(request);
	expect((await api.tag('pycon de')).parent_id).toBe(parenting.result.tag_id);
	const again = await api.operate({
		...request,
		parent_name: 'conference',
		tag_filter: undefined,
		tag_ids: await api.ids(['PyCon'])
	});
	expect(await namesIn(api, 'only=unused')).toEqual([]);
	expect(
		await api.preview({ kind: 'retire_tags', tag_ids: await api.ids(['PyCon']) })
	).toMatchObject({ children_moved: 2 });
	const loop = {
		kind: 'set_parent',
		tag_ids: await api.ids(['conference']),
		parent_name: 'pycon us'
	};
	expect(await api.attempt(loop)).toMatchObject({ errorCode: 'PARENT_LOOP' });

	await api.undo(again);
	const undo = await api.undo(parenting);
	expect(await visibleState(api)).toEqual(before);
	await api.undo(undo);
	expect((await api.tag('pycon us')).parent_id).toBe((await api.tag('PyCon')).id);
});

test('a tag that a later selection found under its parent stays there when the first is undone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['a', 'b', 'c'] });
	const put = async (names) =>
		api.operate({ kind: 'set_parent', tag_ids: await api.ids(names), parent_name: 'top' });
	const tree = async () => (await api.read('/api/tags/tree')).map(({ text }) => text);
	const [first, second] = [await put(['a', 'b']), await put(['b', 'c'])];
	await api.undo(first);
	expect(await tree()).toEqual(['b', 'c', 'top']);
	await api.undo(second);
	expect([await tree(), await api.counts()]).toEqual([[], { a: 1, b: 1, c: 1 }]);
});

test('tags go under several parents in one operation, which one undo takes back', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['django', 'web', 'pandas', 'data', 'misc'], i2: ['django', 'misc'] });
	const [django, web, pandas, data] = await api.ids(['django', 'web', 'pandas', 'data']);
	const moving = (...pairs) => ({
		kind: 'set_parent',
		moves: pairs.map(([tag_id, parent_id]) => ({ tag_id, parent_id }))
	});
	const before = await visibleState(api);
	const request = moving([django, web], [pandas, data]);
	for (const [refused, message] of [
		[moving([django, web], [web, django]), /^That would put a tag under itself/],
		[moving([django, django]), /^That would put a tag under itself/],
		[moving([django, web], [django, data]), /only one move/],
		[{ ...request, parent_id: null }, /either moves/],
		[{ ...request, tag_filter: {} }, /either moves/]
	])
		expect((await api.attempt(refused)).userMessage).toMatch(message);
	expect(await api.preview(request)).toMatchObject({ tags_changed: 2 });
	expect(await api.read('/api/tags/placement')).toEqual({ uses: 7, placed_uses: 0 });

	const placing = await api.operate(request);
	expect(placing.summary).toBe('Put “django” and “pandas” under “web” and “data”');
	expect(await api.read('/api/tags/placement')).toEqual({ uses: 7, placed_uses: 5 });
	const undo = await api.undo(placing);
	expect(await visibleState(api)).toEqual(before);
	await api.undo(undo);
	expect([await api.tag('django'), await api.tag('pandas')]).toMatchObject([
		{ parent_id: web },
		{ parent_id: data }
	]);
});

test('a long loop is named by its ends', async () => {
	const api = await openConsole();
	const names = [...'abcdefg'];
	await api.save('i1', names);
	const ids = await api.ids(names);
	const put = (at) =>
		api.attempt({ kind: 'set_parent', tag_ids: [ids[at]], parent_id: ids[(at + 1) % 7] });
	for (let at = 1; at < 7; at++) await put(at);
	expect((await put(0)).userMessage).toBe(
		'That would put a tag under itself: “a” under “b” under 4 more tags under “g” under “a”.'
	);
});

test('a split gives the items each part, new or not, and is undone and redone', async () => {
	const api = await openConsole();
	await api.seed({ i1: ['#pycon#python#talks'], i2: ['#pycon#python#talks', 'python'] });
	const before = await visibleState(api);
	const [tag_id] = await api.ids(['#pycon#python#talks']);
	const request = { kind: 'split_tag', tag_id, into: ['pycon', 'Python', 'talks'] };
	expect(await api.attempt({ ...request, into: ['a', '#pycon#python#talks'] })).toMatchObject({
		status: 400
	});
	const split = await api.operate(request);
	const parts = ['pycon', 'python', 'talks'];
	expect([await api.library(), await namesIn(api, 'status=retired')]).toEqual([
		{ i1: parts, i2: parts },
		['#pycon#python#talks']
	]);
	const undo = await api.undo(split);
	expect(await visibleState(api)).toEqual(before);
	await api.undo(undo);
	expect(await api.library()).toEqual({ i1: parts, i2: parts });
});

test('the filter finds the names that hold a list, and their parts are proposed', async () => {
	const lists = {
		'#pycascades#pycon#python': ['pycascades', 'pycon', 'python'],
		'#c# #f#': ['c#', 'f#'],
		'c#, f#': ['c#', 'f#'],
		'web;api|rest': ['web', 'api', 'rest'],
		'旅行，美食、料理；咖啡': ['旅行', '美食', '料理', '咖啡'],
		'＃東京＃観光': ['東京', '観光'],
		'كتب، قصص': ['كتب', 'قصص'],
		'fuel (oil, gas), wind': ['fuel (oil, gas)', 'wind'],
		'#pycon #2020': ['pycon', '2020'],
		'Hardware/IoT': ['Hardware', 'IoT'],
		'AI / ML': ['AI', 'ML'],
		'旅行/美食': ['旅行', '美食'],
		'книги/кино': ['книги', 'кино']
	};
	const single = [
		'c#',
		'#python',
		'python,',
		'1,000 users',
		'ci/cd',
		'async I/O',
		'TCP/IP stack',
		'pub/sub',
		'HTTP/2',
		'https://example.org/talks/python',
		'example.org/talks',
		'/usr/local/share',
		'docs/index.html',
		'cloud (AWS/Google)',
		'c#7',
		'issue #1',
		'fuel (oil, gas)'
	];
	const api = await openConsole();
	await api.seed({ i1: [...Object.keys(lists), ...single] });
	expect((await namesIn(api, 'only=compound')).sort()).toEqual(Object.keys(lists).sort());
	for (const [name, parts] of Object.entries(lists)) expect(partsOfName(name)).toEqual(parts);
	expect(['ci/cd', 'tips and tricks', 'python'].map(partsOfName)).toEqual([
		['ci', 'cd'],
		['tips', 'tricks'],
		['python']
	]);
});
