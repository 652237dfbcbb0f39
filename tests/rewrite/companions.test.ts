import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { workbook } from '../import/support';
import { emptyMemory, lines, refusal, rewrite, rewritten } from './support';

const to = (from, name) => ({ replace: { [from]: name } });
const [idea, plan, none] = ['3,Idea,green', '4,Plan,red', ',,'];
const SPREAD = 'labels/0/id,labels/0/name,labels/0/color,labels/1/id,labels/1/name,labels/1/color';

describe.each([
	SPREAD,
	'tag1_id,tag1,tag1_color,tag2_id,tag2,tag2_color',
	'Label ID,Label,Label Shade,Label ID,Label,Label Shade'
])('a label spread over %s', (header) => {
	const file = (first) => lines(`id,${header}`, `1,${first}`, `2,5,Bug,blue,${plan}`);
	const body = file(`${idea},${none}`);

	it.each([
		['keeps its cells in a rename', to('Idea', 'x'), `3,x,green,${none}`],
		['takes the other’s cells in a merge', to('Idea', 'Plan'), `${plan},${none}`],
		['leaves no cell behind', { remove: ['Idea'] }, `${none},${none}`],
		['brings its cells when added', { add: ['Plan'] }, `${idea},${plan}`],
		['leaves nothing to a new tag', { remove: ['Idea'], add: ['x'] }, `,x,,${none}`]
	])('%s', async (_, change, after) => {
		expect(await rewritten(body, { 1: change })).toBe(file(after));
	});
});

describe('the cells beside a tag', () => {
	const header = 'id,labels/0/id,labels/0/name,labels/0/color';
	const file = (...labels) => lines(header, ...labels.map((label, at) => `${at + 1},${label}`));

	it('lend no id to a new name while an item keeps the old one', async () => {
		expect(await rewritten(file(idea, idea), { 1: to('Idea', 'x') })).toBe(file(',x,green', idea));
	});

	it('are never shared by two tags', async () => {
		expect(await refusal(file(idea, plan), { add: ['Plan'] })).toMatch(/no empty cell/);
		expect(await refusal(lines('id,tags/0', '1,a'), { add: ['b'] })).toMatch(/no empty cell/);
	});

	it('come back into a later file, also of the changed items alone', async () => {
		const memory = emptyMemory();
		await rewritten(file(idea, plan), { 1: to('Idea', 'Plan') }, { memory });
		const options = { memory, onlyChanged: true };
		expect(await rewritten(file(plan, plan), { 1: to('Plan', 'Idea') }, options)).toBe(file(idea));
	});

	it.each([false, true])('follow it in a workbook (only changed: %s)', async (onlyChanged) => {
		const rows = [header.split(','), [1, 3, 'Idea', 'green'], [2, 4, 'Plan', 'red']];
		const { bytes } = await rewrite(workbook({ rows }), { 1: to('Idea', 'Plan') }, { onlyChanged });
		const xml = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
		expect(xml.join('')).toMatch(/"B2"><v>4<.*"C2".*>Plan<.*"D2".*>red</);
	});

	it('follow it in flat JSON', async () => {
		const records = (...tags) =>
			JSON.stringify(tags.map(([tag1, tag1_id], at) => ({ id: at + 1, tag1, tag1_id })));
		const text = await rewritten(records(['a', 7], ['b', 8]), { 1: to('a', 'b') });
		expect(text).toBe(records(['b', 8], ['b', 8]));
	});

	it('follow it where each row has one tag', async () => {
		const rows = (...rows) => lines('id,tag,tag_color', ...rows);
		const changes = { 1: { ...to('a', 'c'), remove: ['b'] }, 2: { add: ['b'] } };
		expect(await rewritten(rows('1,a,red', '1,b,blue', '2,c,grey'), changes)).toBe(
			rows('1,c,grey', '2,c,grey', '2,b,blue')
		);
	});
});

describe('a list of tags beside a list of their ids', () => {
	const cards = (name) => [
		{ id: 1, idLabels: ['l3'], labels: [{ id: 'l3', name }] },
		{ id: 2, idLabels: ['l4'], labels: [{ id: 'l4', name: 'b' }] }
	];

	it.each([
		['Tag IDs', (name) => lines('id,Tags,Tag IDs', `1,${name}|c,3|5`, '2,b,4')],
		['idLabels', (name) => JSON.stringify(cards(name))]
	])('in %s can only be renamed', async (column, file) => {
		expect(await rewritten(file('a'), { 1: to('a', 'x') })).toBe(file('x'));
		for (const change of [to('a', 'b'), { add: ['b'] }, { remove: ['a'] }])
			expect(await refusal(file('a'), change)).toContain(column);
	});

	it('is free where that column is empty, or is about the item', async () => {
		const file = (tags) => lines('id,Tags,Tag IDs,Tags updated', `1,${tags},,today`);
		expect(await rewritten(file('a|b'), { 1: { remove: ['a'] } })).toBe(file('b'));
	});
});
