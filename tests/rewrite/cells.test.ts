import { describe, expect, it } from 'vitest';
import { whyNotName } from '$lib/server/exchange/connectors/file/rewrite/name-limits';
import { lines, read, refusal, rewritten } from './support';

const file = (cell, other = '') => lines('id\ttags', `1\t${cell}`, `2\t${other}`);
const swap = { replace: { a: 'x' }, remove: ['b'], add: ['y z'] };

describe('a changed cell', () => {
	it.each([
		['comma', 'a, b, R&amp;D, Clothing >  Hoodies', swap, 'x, R&amp;D, Clothing >  Hoodies, y z'],
		['comma', 'a,b,c', swap, 'x,c,y z'],
		['comma', 'b,, c ,a,', { remove: ['b'] }, 'c ,a,'],
		['comma', 'a, c', { add: ['b'], order: ['a', 'b', 'c'] }, 'a, b, c'],
		['comma', 'JS, js, JS', { replace: { JS: 'x' } }, 'x, js'],
		['comma', 'a, b', { replace: { a: 'b' } }, 'b'],
		['comma', 'c, "p, q"', { add: ['r, s'] }, 'c, "p, q", "r, s"'],
		['comma', 'p\\, q, c', { add: ['r, s'] }, 'p\\, q, c, r\\, s'],
		['pipe', '|a|b|', swap, '|x|y z|'],
		['pipe', '|a|', { remove: ['a'] }, ''],
		['space', 'c a "new york"', swap, 'c x "new york" "y z"'],
		[' :: ', 'a :: b :: c', swap, 'x :: c :: y z'],
		['angle', '<a><b><c>', swap, '<x><c><y z>'],
		['list', '["a", "b", "c\\u00e9"]', { add: ['ñ'] }, '["a", "b", "c\\u00e9", "\\u00f1"]'],
		['list', "['a', 'b', 'c']", { ...swap, add: ["it's"] }, `"['x', 'c', ""it's""]"`],
		['list', "[u'a', u'b']", swap, "[u'x', u'y z']"],
		['list', "('a', 'b')", { remove: ['b'] }, "('a',)"],
		['list', "['a']", { remove: ['a'] }, '[]'],
		['list', '{a,b,"c d"}', swap, '{x,"c d","y z"}'],
		['list', '{a}', { add: ['null'] }, '"{a,""null""}"'],
		['list', 'c("a", "b")', swap, 'c("x", "y z")'],
		['list', 'c("a")', { remove: ['a'] }, ''],
		['list', '[a, b]', swap, '[x, y z]'],
		[
			'list',
			"[{'id': 1, 'name': 'a'}, {'id': 2, 'name': 'c'}]",
			{ replace: { a: 'x' } },
			"[{'id': 1, 'name': 'x'}, {'id': 2, 'name': 'c'}]"
		]
	])('split by %s keeps the style of %s', async (separator, cell, change, expected) => {
		expect(await rewritten(file(cell), { 1: change }, { separator })).toBe(file(expected));
	});

	it.each([
		['c', 'a; b', 'c; x; y'],
		['', '<a><b>', '<x><y>'],
		['', '|a|b|', '|x|y|'],
		['', "['a', 'b']", "['x', 'y']"],
		['[]', "['a', 'b']", "['x', 'y']"],
		['{}', '{a,b}', '{x,y}']
	])('that shows no style, as "%s", follows the file’s %s', async (cell, other, expected) => {
		const text = await rewritten(file(cell, other), { 1: { add: ['x', 'y'] } });
		expect(text).toBe(file(expected, other));
	});
});

describe('a name that the file cannot hold', () => {
	it.each([
		['comma', 'a, b', 'Paris, Texas'],
		['comma', 'a, b', '"quoted"'],
		['pipe', 'a|b', 'ends in \\'],
		['space', 'a b', 'machine learning'],
		['angle', '<a><b>', 'a > b']
	])('between %s marks is refused with the rest of its edit', async (separator, cell, name) => {
		const reason = await refusal(file(cell), { add: [name], remove: ['a'] }, { separator });
		expect(reason).toContain(name);
		const { layout } = await read(file(cell), { separator });
		expect(whyNotName(layout, name)).toBe(reason);
		expect(whyNotName(layout, 'plain')).toBeUndefined();
	});

	it('is refused in a list that has no quotes', async () => {
		expect(await refusal(file('[a, b]'), { add: ['p, q'] })).toMatch(/needs quotes/);
	});

	it('is refused when the encoding lacks one of its characters', async () => {
		const body = Buffer.from(file('café, b'), 'latin1');
		expect(await refusal(body, { add: ['日本'] }, { encoding: 'latin1' })).toMatch(/windows-1252/);
		const { layout } = await read(body, { encoding: 'latin1' });
		expect(whyNotName(layout, '日本')).toMatch(/windows-1252/);
		expect(whyNotName(layout, '€uro')).toBeUndefined();
	});
});

describe('a tag that a spreadsheet would run', () => {
	it.each([
		['a, b', { replace: { a: '=SUM(1)' } }, 'b, =SUM(1)'],
		['a, -5%, @home, b', { remove: ['a'] }, 'b, -5%, @home'],
		['@home, a, b', { remove: ['a'] }, '@home, b']
	])('never newly starts the cell %s', async (cell, change, expected) => {
		expect(await rewritten(file(cell), { 1: change })).toBe(file(expected));
	});

	it('is refused when no other tag can go first', async () => {
		expect(await refusal(file('a, +1'), { remove: ['a'] })).toMatch(/formula/);
	});

	it('is guarded by an apostrophe in our own export', async () => {
		const own = (cell) => lines('type,ref,title,url,tags', `item,'-1,'=T,,${cell}`);
		const text = await rewritten(own('a|b'), { 'item/-1': { replace: { a: '=x' } } });
		expect(text).toBe(own("'=x|b"));
		expect(await rewritten(text, { 'item/-1': { remove: ['=x'] } })).toBe(own('b'));
	});
});
