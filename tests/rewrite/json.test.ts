import { describe, expect, it } from 'vitest';
import { lines, refusal, rewrite, rewritten } from './support';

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
		const { bytes } = await rewrite(Buffer.from(withTags('["é"]'), 'latin1'), added);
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
			'[{"name": "x"}, {"id": 6, "slug": "c", "name": "c"}, {"name": "y"}]'
		],
		['[{"tag": "a", "type": 1}]', '[{"tag": "x", "type": 1}, {"tag": "y"}]'],
		[
			'{"edges": [{"node": {"id": 5, "name": "a"}}]}',
			'{"edges": [{"node": {"name": "x"}}, {"node": {"name": "y"}}]}'
		],
		['{"a": true, "b": true, "c": false}', '{"x": true, "y": true, "c": false}'],
		[
			'{"a": {"item_id": "1", "tag": "a"}}',
			'{"x": {"item_id": "1", "tag": "x"}, "y": {"item_id": "1", "tag": "y"}}'
		]
	])('such as %s never lend a new name another tag’s id', async (before, after) => {
		expect(await rewritten(withTags(before), { 1: change })).toBe(withTags(after));
	});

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
