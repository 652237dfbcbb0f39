import { expect, test } from 'vitest';
import { read, readTags } from '../rewrite/support';
import { rangedWorkbook, readRows, workbook } from './support';

const [ONE, TWO] = ['https://a.example/1', 'https://a.example/2'];

/** A number in a format, which is a built-in one's id or a code. */
async function numberAs(format, value, bookProperties = '') {
	const isCode = typeof format === 'string';
	const code = isCode ? `<numFmt numFmtId="164" formatCode='${format}'/>` : '';
	const book = workbook(
		{
			Sheet: [
				['id', 'note'],
				[1, { xml: `s="1"><v>${value}</v>` }]
			]
		},
		{
			'xl/workbook.xml': `<workbook>${bookProperties}<sheet name="Sheet" r:id="s0"/></workbook>`,
			'xl/styles.xml': `<styleSheet><numFmts>${code}</numFmts>
				<cellXfs><xf numFmtId="0"/><xf numFmtId="${isCode ? 164 : format}"/></cellXfs>
				<dxfs><dxf><numFmt numFmtId="164" formatCode="0.000"/></dxf></dxfs></styleSheet>`
		}
	);
	const [{ cells }] = await readRows(book);
	return cells[1];
}

test.each([
	[2, 1.1, '1.10'],
	[9, 0.5, '50%'],
	['"ID-"0000', 7, 'ID-0007'],
	['hh:mm', 0.395833333333333, '09:30'],
	['[h]:mm', 1.5, '36:00'],
	[31, 45322, '2024-01-31'],
	[57, 45322, '2024-01-31'],
	['dd/mm/yyyy', 45322, '2024-01-31'],
	[22, 45322.75, '2024-01-31T18:00:00'],
	[14, 45322.75, '2024-01-31'],
	['mmmm', 45322, 'January'],
	['000', 7, '007'],
	[37, 1500, '1,500'],
	[0, 9780306406157, '9780306406157'],
	[11, 9780306406157, '9780306406157'],
	[1, '12345678901234567891', '12345678901234567891'],
	[';;;', 5, '5'],
	['0;0;0;0;[', 5, '5']
])('in the format %s, %s reads as %s', async (format, value, shown) => {
	expect(await numberAs(format, value)).toBe(shown);
});

test('dates that count from 1904 are the same days, and times stay as they are', async () => {
	const mac = '<workbookPr date1904="1"/>';
	expect(await numberAs(14, 43860, mac)).toBe('2024-01-31');
	expect(await numberAs('[h]:mm', 1.5, mac)).toBe('36:00');
});

test('a number with a thousands separator is one tag', async () => {
	const book = workbook(
		{
			Sheet: [
				['id', 'tags'],
				[1, 'a, b'],
				[2, { xml: 's="1"><v>1500</v>' }]
			]
		},
		{ 'xl/styles.xml': '<styleSheet><cellXfs><xf/><xf numFmtId="3"/></cellXfs></styleSheet>' }
	);
	expect(await readTags(book)).toEqual({ 1: ['a', 'b'], 2: ['1500'] });
});

test('a merged cell belongs to each of its rows', async () => {
	const tags = [['id', 'tags'], [1, 'a, b'], [2], [3, 'hidden'], [4]];
	expect(await readTags(rangedWorkbook(tags, { merges: ['B2:B4'] }))).toEqual({
		1: ['a', 'b'],
		2: ['a', 'b'],
		3: ['a', 'b'],
		4: []
	});
	const ids = [
		['id', 'tag'],
		[1, 'a'],
		[null, 'b'],
		[2, 'c']
	];
	expect(await readTags(rangedWorkbook(ids, { merges: ['A2:A3'] }))).toEqual({
		1: ['a', 'b'],
		2: ['c']
	});
});

test('merged titles and headers, and rows that only add height, make no items', async () => {
	const rows = [['Our library'], ['id', 'tags', 'size'], [null, null, 'cm'], [1, 'a', 5], []];
	const merges = ['A1:C1', 'A2:A3', 'B2:B3', 'A4:A5', 'B4:B5'];
	expect(await readTags(rangedWorkbook(rows, { merges }))).toEqual({ 1: ['a'] });
});

test('an error is no tag, and gets a warning', async () => {
	const error = { xml: 't="e"><f>VLOOKUP(A2,D:E,2)</f><v>#N/A</v>' };
	const book = workbook({
		Sheet: [
			['id', 'tags'],
			[1, error],
			[2, 'a']
		]
	});
	expect(await readTags(book)).toEqual({ 1: [], 2: ['a'] });
	expect((await readRows(book)).map(({ warnings }) => warnings)).toEqual([
		['Cell B2 holds the error #N/A, and was read as empty.'],
		undefined
	]);
});

test('in the URL column, a hyperlink gives its target, unless an address is shown', async () => {
	const formula = { xml: `t="str"><f>HYPERLINK("${TWO}","Open")</f><v>Open</v>` };
	const rows = [
		['id', 'url', 'tags'],
		[1, 'Open', 'a'],
		[2, formula, 'a'],
		[3, 'https://new.example', 'a']
	];
	const book = rangedWorkbook(rows, { links: { B2: ONE, B4: 'https://old.example' } });
	const { items } = await read(book);
	expect(Object.values(items).map(({ url }) => url)).toEqual([ONE, TWO, 'https://new.example']);
});

test('a hyperlink on a title gives the URL, and changes no id', async () => {
	const rows = [
		['title', 'tags'],
		['Dune', 'a'],
		['Emma', 'b']
	];
	const book = rangedWorkbook(rows, { links: { A2: ONE, B3: TWO } });
	expect((await read(book)).items).toMatchObject({
		Dune: { title: 'Dune', url: ONE },
		Emma: { title: 'Emma', url: undefined }
	});
	expect((await read(book, { url: '(none)' })).items.Dune.url).toBeUndefined();
});
