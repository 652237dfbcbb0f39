import { describe, expect, it } from 'vitest';
import { emptyMemory, lines, refusal, rewrite, rewritten } from './support';

const change = { replace: { a: 'x' }, remove: ['b'], add: ['y'] };
const pretty = (value) => `${JSON.stringify(value, null, '\t')}\n`.replaceAll('\n', '\r\n');
const withTags = (tags, other = '[]') =>
	`[{"id": 1, "tags": ${tags}}, {"id": 2, "tags": ${other}}]`;

describe('a JSON file', () => {
	const other = { id: 2, tags: ['a'] };
	it.each([
		['an array', (tags) => [other, { id: 1, tags, price: 5 }]],
		['a wrapped list', (tags) => ({ total: 2, data: { posts: [{ id: 1, tags }, other] } })],
		['a map of ids to records', (tags) => ({ 1: { title: 'A', tags }, 2: { tags: ['a'] } })],
		['a map of ids to tags', (tags) => ({ 1: tags, 2: ['a'] })],
		['nested fields', (tags) => [{ id: 1, fields: { tags } }]],
		['a key with a dot', (tags) => [{ id: 1, 'fields.tags': tags }]],
		['a single record', (tags) => ({ id: 1, title: 'A', tags })],
		['a list in a wrapper', (tags) => [{ id: 1, tags: { nodes: tags } }]]
	])('keeps its shape and indentation as %s', async (_, shape) => {
		for (const write of [pretty, JSON.stringify]) {
			const text = await rewritten(write(shape(['a', 'b', 'c'])), { 1: change });
			expect(text).toBe(write(shape(['x', 'c', 'y'])));
		}
	});

	it('keeps numbers, spacing and broken records as they are written', async () => {
		const file = (tag) =>
			`[ {"id":1 , "n":1.50,"big":12345678901234567890,"tags":[ "${tag}" ]} ,{oops}, 7 ]`;
		expect(await rewritten(file('a'), { 1: { replace: { a: 'x' } } })).toBe(file('x'));
	});

	it('escapes new names as it escapes others', async () => {
		const added = { 1: { add: ['ñ/😀'] } };
		expect(await rewritten(withTags('["a"]', '["\\u00e9\\/"]'), added)).toContain(
			'["a", "\\u00f1\\/\\ud83d\\ude00"]'
		);
		expect(await rewritten(withTags('["a"]', '["é"]'), added)).toContain('["a", "ñ/😀"]');
		const { bytes } = await rewrite(Buffer.from(withTags('["é"]'), 'latin1'), added, {
			encoding: 'latin1'
		});
		expect(bytes.toString('latin1')).toContain('["é", "ñ/\\ud83d\\ude00"]');
	});

	it('keeps tags in a string a string, with no formula guard', async () => {
		const text = await rewritten(withTags('"a, R\\u0026D"', '""'), { 1: { replace: { a: '=x' } } });
		expect(text).toBe(withTags('"=x, R\\u0026D"', '""'));
	});

	it.each([[['a', 'b']], ['a, b']])('gives an untagged record tags like %j', async (model) => {
		const file = (...fields) =>
			pretty([{ id: 0, tags: model }, ...fields.map((field, at) => ({ id: at + 1, ...field }))]);
		const add = { add: ['a', 'b'] };
		const text = await rewritten(file({}, { tags: null }, { tags: '' }), {
			1: add,
			2: add,
			3: add
		});
		expect(text).toBe(file(...Array(3).fill({ tags: model })));
	});

	it('adds the objects around a missing nested field', async () => {
		const file = (...rest) => JSON.stringify([{ id: 0, meta: { tags: ['a'] } }, ...rest]);
		const changes = { 1: { add: ['x'] }, 2: { add: ['x'] }, 3: { add: ['x'] } };
		const meta = { tags: ['x'] };
		const body = file({ id: 1 }, { id: 2, meta: null }, { id: 3, meta: 'text' });
		const { text, refused } = await rewrite(body, changes);
		expect(text).toBe(file({ id: 1, meta }, { id: 2, meta }, { id: 3, meta: 'text' }));
		expect(Object.keys(refused)).toEqual(['3']);
	});

	it('drops and adds records that hold one tag each', async () => {
		const file = (...rows) => pretty(rows.map(([id, tag]) => ({ id, tag })));
		const body = file([1, 'a'], [1, 'b'], [1, 'c'], [2, 'c'], [3, 'c'], [3, 'a']);
		const changes = { 1: { remove: ['a', 'b'] }, 2: { add: ['x'] }, 3: { remove: ['a'] } };
		expect(await rewritten(body, changes)).toBe(file([1, 'c'], [2, 'c'], [2, 'x'], [3, 'c']));
	});

	it('of changed items keeps its wrapper, and only ids and tags', async () => {
		const posts = [other, { id: 1, price: 5, more: { stock: 2 }, tags: ['a'] }];
		const text = await rewritten(pretty({ total: 2, posts }), { 1: change }, { onlyChanged: true });
		expect(JSON.parse(text)).toEqual({ posts: [{ id: 1, tags: ['x', 'y'] }] });
		const map = '{"2": {"tags": ["a"]}, "1": {"price": 5, "tags": ["a"]}}';
		const changed = await rewritten(map, { 1: change }, { onlyChanged: true });
		expect(JSON.parse(changed)).toEqual({ 1: { tags: ['x', 'y'] } });
	});
});

describe('tags as objects', () => {
	it.each([
		[
			'[{"id": 5, "slug": "a", "name": "a"}, {"id": 6, "slug": "c", "name": "c"}]',
			'[{"id": 5, "slug": "a", "name": "x"}, {"id": 6, "slug": "c", "name": "c"}, {"name": "y"}]'
		],
		['[{"tag": "a", "type": 1}]', '[{"tag": "x", "type": 1}, {"tag": "y"}]'],
		[
			'{"edges": [{"node": {"id": 5, "name": "a"}}]}',
			'{"edges": [{"node": {"id": 5, "name": "x"}}, {"node": {"name": "y"}}]}'
		],
		['{"a": true, "b": true, "c": false}', '{"x": true, "y": true, "c": false}'],
		[
			'{"a": {"item_id": "1", "tag": "a"}}',
			'{"x": {"item_id": "1", "tag": "x"}, "y": {"item_id": "1", "tag": "y"}}'
		]
	])(
		'such as %s keep their fields in a rename, and lend none to a new tag',
		async (before, after) => {
			expect(await rewritten(withTags(before), { 1: change })).toBe(withTags(after));
		}
	);

	it('are made for an untagged record with that record’s id', async () => {
		const text = await rewritten(withTags('null', '{"a": {"item_id": "2", "tag": "a"}}'), {
			1: { add: ['x'] }
		});
		expect(JSON.parse(text)[0].tags).toEqual({ x: { item_id: '1', tag: 'x' } });
	});

	it.each(['[{"id": "5"}]', '[5]', '{"12": "5"}'])('%s take no new name', async (tags) => {
		expect(await refusal(withTags(tags), { replace: { 5: 'x' } })).toMatch(/by id/);
		expect(await rewritten(withTags(tags), { 1: { remove: ['5'] } })).not.toContain('5');
	});

	it('are not ids merely because one is a number', async () => {
		const text = await rewritten(withTags('[2019]', '["a", "b"]'), { 1: { add: ['x'] } });
		expect(text).toBe(withTags('[2019, "x"]', '["a", "b"]'));
	});

	it('are refused where the change would not be read back', async () => {
		expect(await refusal(withTags('[["a", "b"]]'), { remove: ['a'] })).toMatch(/safely/);
	});
});

describe('a label with fields of its own', () => {
	const idea = { id: 'l3', name: 'Idea', color: 'green' };
	const plan = { id: 'l4', name: 'Plan', color: 'red' };
	const records = (lists) => lists.map((labels, at) => ({ id: at + 1, labels }));
	const cell = (labels) => `"${JSON.stringify(labels).replaceAll('"', '""')}"`;
	const FILES = {
		JSON: (...lists) => pretty(records(lists)),
		CSV: (...lists) => lines('id,labels', ...lists.map((labels, at) => `${at + 1},${cell(labels)}`))
	};
	const to = (from, name) => ({ replace: { [from]: name } });

	describe.each(Object.entries(FILES))('in %s', (_, file) => {
		it.each([
			[
				'keeps them in a rename',
				[[idea], [plan]],
				{ 1: to('Idea', 'x') },
				[[{ ...idea, name: 'x' }], [plan]]
			],
			['is copied in a merge', [[idea], [plan]], { 1: to('Idea', 'Plan') }, [[plan], [plan]]],
			['is copied when added', [[], [plan]], { 1: { add: ['Plan'] } }, [[plan], [plan]]],
			[
				'has one id when it is renamed, merged into and added at once',
				[[idea], [plan], []],
				{ 1: to('Idea', 'x'), 2: to('Plan', 'x'), 3: { add: ['x'] } },
				Array(3).fill([{ ...idea, name: 'x' }])
			],
			[
				'keeps its id when it takes the name that another gives up',
				[[idea], [plan]],
				{ 1: to('Idea', 'Plan'), 2: to('Plan', 'x') },
				[[{ ...idea, name: 'Plan' }], [{ ...plan, name: 'x' }]]
			],
			[
				'lends its id to no new name while an item keeps the old one',
				[[idea], [idea]],
				{ 1: to('Idea', 'x') },
				[[{ name: 'x', color: 'green' }], [idea]]
			],
			[
				'keeps a colour that equals its name',
				[[{ ...idea, name: 'green' }]],
				{ 1: to('green', 'x') },
				[[{ ...idea, name: 'x' }]]
			],
			[
				'is copied from the item’s own board',
				[[{ ...idea, board: 'b' }], [{ ...plan, board: 'a' }], [{ ...plan, id: 'l9', board: 'b' }]],
				{ 1: to('Idea', 'Plan') },
				[
					[{ ...plan, id: 'l9', board: 'b' }],
					[{ ...plan, board: 'a' }],
					[{ ...plan, id: 'l9', board: 'b' }]
				]
			],
			[
				'does not bring another item’s score or author along',
				[
					[{ ...idea, score: 1, by: 'A' }],
					[{ ...plan, score: 2, by: 'B' }],
					[{ ...plan, score: 2, by: 'C' }],
					[]
				],
				{ 1: to('Idea', 'Plan'), 4: { add: ['Plan'] } },
				[
					[{ ...plan, score: 1, by: 'A' }],
					[{ ...plan, score: 2, by: 'B' }],
					[{ ...plan, score: 2, by: 'C' }],
					[plan]
				]
			]
		])('%s', async (_, before, changes, after) => {
			expect(await rewritten(file(...before), changes)).toBe(file(...after));
		});

		it('comes back whole into a later file that no longer has it', async () => {
			const options = { memory: emptyMemory() };
			await rewritten(file([idea], [plan]), { 1: to('Idea', 'Plan') }, options);
			const text = await rewritten(file([plan], [plan], []), { 1: to('Plan', 'Idea') }, options);
			expect(text).toBe(file([idea], [plan], []));
		});
	});

	it('keeps them, and is copied, where names are keys', async () => {
		const tag = (name, item_id, color) => ({ [name]: { item_id, tag: name, color } });
		const file = (...maps) => pretty(maps.map((tags, at) => ({ id: at + 1, tags })));
		const body = file(tag('a', '1', 'red'), tag('b', '2', 'blue'), tag('c', '3', 'grey'));
		expect(await rewritten(body, { 1: to('a', 'x'), 2: to('b', 'c') })).toBe(
			file(tag('x', '1', 'red'), tag('c', '2', 'grey'), tag('c', '3', 'grey'))
		);
	});
});

describe('a JSON Lines file', () => {
	const file = (tags) => `{"id":2,"tags":["a"]}\r\n\r\nbroken\r {"id":1,"n":5,"tags":${tags}},`;

	it('keeps its other lines and their ends', async () => {
		expect(await rewritten(file('["a","b"]'), { 1: change })).toBe(file('["x","y"]'));
	});

	it('of changed items has a line for each', async () => {
		const body = lines('{"id":2,"tags":["a"]}', '{"id":1,"n":5,"tags":["a"]}');
		const text = await rewritten(body, { 1: change }, { onlyChanged: true });
		expect(text).toBe(lines('{"id":1,"tags":["x","y"]}'));
	});
});
