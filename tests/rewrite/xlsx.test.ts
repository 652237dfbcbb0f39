import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { rangedWorkbook, workbook } from '../import/support';
import { read, readTags, refusal, rewrite } from './support';

const SHEET = 'xl/worksheets/0.xml';
const partsOf = (bytes) =>
	Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, xml]) => [path, strFromU8(xml)]));

describe('a workbook', () => {
	const styled = { xml: 's="1" t="inlineStr"><is><t>a, é</t></is>' };
	const rows = [
		['id', 'tags', 'price'],
		[1, styled, { xml: '><f>1+1</f><v>2</v>' }],
		[2, 'a, b', 5],
		[3, null, 6],
		[4, 'a, b', 7]
	];
	const body = workbook({ Products: rows, Notes: [['a, b']] });

	it('is the same file when nothing is edited', async () => {
		expect((await rewrite(body, {})).bytes).toEqual(body);
	});

	it('changes only its tag cells, which keep their style', async () => {
		const { bytes } = await rewrite(body, {
			1: { replace: { a: '=R&D <_x0041_>' } },
			2: { remove: ['a', 'b'] },
			3: { add: ['x', 'y'] }
		});
		const tags = { 1: ['=R&D <_x0041_>', 'é'], 2: [], 3: ['x', 'y'], 4: ['a', 'b'] };
		expect(await readTags(bytes)).toEqual(tags);
		const [before, after] = [body, bytes].map(partsOf);
		const withoutTags = (xml) => xml.replace(/<c r="B[234]"[^>]*(\/>|(?<!\/)>.*?<\/c>)/g, '');
		expect(withoutTags(after[SHEET])).toBe(withoutTags(before[SHEET]));
		expect(after[SHEET]).toMatch(/<c r="B2" s="1".*"A4".*"B4".*"C4"/);
		expect({ ...after, [SHEET]: '' }).toEqual({ ...before, [SHEET]: '' });
	});

	it('refuses to overwrite a formula', async () => {
		const formula = { xml: 't="str"><f>LOWER("A")</f><v>a</v>' };
		const book = workbook({ Sheet: [rows[0], [1, formula]] });
		expect(await refusal(book, { add: ['x'] })).toMatch(/formula/);
	});

	it('with one tag to a row blanks rows and appends rows, and moves none', async () => {
		const cells = (number, ...texts) =>
			`<x:row r="${number}">${texts.map((text, at) => `<x:c r="${'AB'[at]}${number}" t="str"><x:v>${text}</x:v></x:c>`).join('')}</x:row>`;
		const filled = cells(1, 'id', 'tag') + cells(2, 1, 'a') + cells(3, 1, 'b') + cells(4, 2, 'a');
		const sheet = `<x:worksheet><x:dimension ref="A1:B4"/><x:sheetData>${filled}<x:row r="5"/><x:row r="9"/></x:sheetData></x:worksheet>`;
		const book = workbook({ Sheet: [] }, { [SHEET]: sheet });
		const { bytes } = await rewrite(book, { 1: { remove: ['a'] }, 2: { add: ['x', 'y'] } });
		expect(await readTags(bytes)).toEqual({ 1: ['b'], 2: ['a', 'x', 'y'] });
		const xml = partsOf(bytes)[SHEET];
		expect(xml.match(/(?<=row r=")\d/g).join('')).toBe('1234569');
		expect(xml).toContain('<x:row r="2"></x:row>');
		expect(xml).toContain('ref="A1:B6"');
	});

	describe('with one tag to a row of a table', () => {
		const TABLE = 'xl/tables/table1.xml';
		const tableXml = (ref, more = '') =>
			`<table ref="${ref}"${more}><autoFilter ref="${ref}"/><tableColumns count="2"/></table>`;
		const bookWith = (table, ...below) =>
			workbook(
				{ Sheet: [['id', 'tag'], [1, 'a'], [2, 'b'], ...below] },
				{
					[TABLE]: table,
					'xl/worksheets/_rels/0.xml.rels':
						'<Relationships><Relationship Id="t" Type="relationships/table" Target="../tables/table1.xml"/></Relationships>'
				}
			);

		it('adds rows inside the table and its filter', async () => {
			const { bytes } = await rewrite(bookWith(tableXml('A1:B3')), { 1: { add: ['x', 'y'] } });
			expect(await readTags(bytes)).toEqual({ 1: ['a', 'x', 'y'], 2: ['b'] });
			expect(partsOf(bytes)[TABLE]).toBe(tableXml('A1:B5'));
		});

		it.each([
			['a totals row', tableXml('A1:B4', ' totalsRowCount="1"')],
			['a note', tableXml('A1:B3')]
		])('adds none below %s', async (_, table) => {
			expect(await refusal(bookWith(table, ['Total']), { add: ['x'] })).toMatch(/totals row/);
		});
	});

	it('of changed items is a new one with only ids, titles, URLs and tags', async () => {
		const body = workbook({
			Products: [
				['id', 'title', 'tags', 'price', 'url'],
				[1, 'Cap', 'a', 4, 'https://a.test/cap'],
				[2, 'Mug', 'a, b', 5, 'https://a.test/mug']
			]
		});
		const { bytes } = await rewrite(body, { 2: { add: ['x'] } }, { onlyChanged: true });
		const { layout, items } = await read(bytes);
		expect(layout.sheets).toEqual(['Products']);
		expect(layout.columns.map(({ name }) => name)).toEqual(['id', 'title', 'tags', 'url']);
		expect(Object.values(items)).toMatchObject([
			{ ref: '2', title: 'Mug', url: 'https://a.test/mug', tags: ['a', 'b', 'x'] }
		]);
	});
});

describe('a workbook with merged cells or links', () => {
	it('leaves tags that several rows share, and changes the others', async () => {
		const rows = [['id', 'tags'], [1, 'a, b'], [2], [3, 'c']];
		const book = rangedWorkbook(rows, { merges: ['B2:B3'] });
		const { bytes, refused } = await rewrite(book, {
			1: { remove: ['a'] },
			2: { add: ['x'] },
			3: { add: ['x'] }
		});
		expect(refused).toEqual({
			1: expect.stringContaining('merged cell'),
			2: expect.stringContaining('merged cell')
		});
		expect(await readTags(bytes)).toEqual({ 1: ['a', 'b'], 2: ['a', 'b'], 3: ['c', 'x'] });
	});

	it('keeps a merged id when its first row loses its tag, and adds rows below every merge', async () => {
		const rows = [['id', 'tag'], [1, 'a'], [null, 'b'], [2, 'c'], [], []];
		const book = rangedWorkbook(rows, { merges: ['A2:A3', 'A4:A6'] });
		const { bytes } = await rewrite(book, { 1: { remove: ['a'] }, 2: { add: ['x'] } });
		expect(await readTags(bytes)).toEqual({ 1: ['b'], 2: ['c', 'x'] });
		const xml = partsOf(bytes)[SHEET];
		expect(xml.match(/(?<=row r=")\d/g).join('')).toBe('1234567');
	});

	it('copies no row whose id would not come along', async () => {
		const rows = [['id', 'tag'], [1], [null, 'b'], [2, 'c'], [null, 'd']];
		const merged = rangedWorkbook(rows, { merges: ['A2:A3', 'A4:A5'] });
		expect(await refusal(merged, { add: ['x'] })).toMatch(/merged cell/);

		const url = 'https://a.example/';
		const linked = rangedWorkbook(
			[
				['url', 'tag'],
				['Open', 'a']
			],
			{ links: { A2: url } }
		);
		expect((await rewrite(linked, { [url]: { add: ['x'] } })).refused[url]).toMatch(/hyperlink/);
	});

	it('keeps its links, and gains no column', async () => {
		const book = rangedWorkbook(
			[
				['title', 'tags'],
				['Dune', 'a']
			],
			{ links: { A2: 'https://a.example/' } }
		);
		const { bytes } = await rewrite(book, { Dune: { add: ['x'] } });
		expect((await read(bytes)).items.Dune).toMatchObject({
			url: 'https://a.example/',
			tags: ['a', 'x']
		});
		expect(partsOf(bytes)[SHEET]).not.toContain('"C');
	});
});
