import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvReader } from '$lib/server/exchange/formats/csv/records';
import { JsonWalker } from '$lib/server/exchange/formats/json/walker';
import { openConsole } from '../support/app';
import { previewFile, readTags, upload, workbook } from './support';

const CLEAN = 'id,title,tags\n007,"Café – “two”\nlines",thé|€uro\n8,"A, B",thé\n';
const ITEMS = [
	{ ref: '007', title: 'Café – “two”\nlines', tags: ['thé', '€uro'] },
	{ ref: '8', title: 'A, B', tags: ['thé'] }
];
const RECORDS = ITEMS.map(({ ref, ...rest }) => ({ id: ref, ...rest }));
const delimited = (mark) => CLEAN.replace(/,(?! )/g, mark);

test('a file as people save it gives the same items as a clean one', async () => {
	const admin = await openConsole();
	const files = {
		clean: CLEAN,
		'a BOM': `\uFEFF${CLEAN}`,
		'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
		'big-endian UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
		CRLF: CLEAN.replaceAll('\n', '\r\n'),
		CR: CLEAN.replaceAll('\n', '\r'),
		semicolons: delimited(';'),
		tabs: delimited('\t'),
		'a declared delimiter': `sep=;\n${delimited(';')}`,
		'a loud, padded header': CLEAN.replace('id,title,tags', ' ID , TITLE , Tags '),
		'a title and blank rows': `Tags, exported today\n\n,,\n${CLEAN}\n,,\n`,
		'no last line end': CLEAN.trim(),
		JSON: JSON.stringify(RECORDS, null, 2),
		'JSON Lines': RECORDS.map((record) => JSON.stringify(record)).join('\r\n'),
		'wrapped JSON': JSON.stringify({ meta: { pages: [{ n: 1 }] }, data: { results: RECORDS } }),
		'JSON keyed by id': JSON.stringify({ status: 1, list: { a: RECORDS[0], b: RECORDS[1] } }),
		'nested fields': JSON.stringify(RECORDS.map(({ id, ...fields }) => ({ id, fields }))),
		XLSX: workbook({
			Cover: [['Our library'], ['Read me first']],
			Data: [
				['Exported today'],
				[],
				['id', 'title', null, 'tags'],
				[{ xml: 's="1"><v>7</v>' }, ITEMS[0].title, null, 'thé|€uro'],
				[8, { xml: 't="inlineStr"><is><r><t>A,</t></r><r><t> B</t></r></is>' }, null, 'thé']
			]
		})
	};
	for (const [name, file] of Object.entries(files)) {
		const { sample, report } = await previewFile(admin, file);
		expect.soft(sample, name).toMatchObject(ITEMS);
		expect.soft(report.problems, name).toEqual([]);
	}
});

test('JSON tags may be objects, and long numeric ids are not rounded', async () => {
	const admin = await openConsole();
	const file = `[{"id": 12345678901234567891, "tags": [{"id": 3, "name": "a, b"}, 2024, null]},
		{"id": 2, "tags": {"x": {"item_id": "2", "tag": "x"}}}, {"id": 3, "tags": "y; z"}]`;
	expect(await readTags(admin, file)).toEqual({
		'12345678901234567891': ['a, b', '2024'],
		2: ['x'],
		3: ['y', 'z']
	});
	expect(await readTags(admin, '{"id": 1, "tags": [{"name": "a"}]}')).toEqual({ 1: ['a'] });
	expect(await readTags(admin, '{"a": ["x"], "b": ["y"]}')).toEqual({ a: ['x'], b: ['y'] });
});

test('a workbook’s numbers and dates read as the sheet shows them', async () => {
	const admin = await openConsole();
	const row = [1, { xml: '><v>1.1000000000000001</v>' }, { xml: 's="2"><v>45292</v>' }];
	const file = workbook({
		A: [
			['id', 'tags'],
			[9, 'x']
		],
		B: [['id', 'tag1', 'tag2'], row]
	});
	expect(await readTags(admin, file)).toEqual({ 9: ['x'] });
	expect(await readTags(admin, file, 'sheet=B')).toEqual({ 1: ['1.1', '2024-01-01'] });
});

test('a file that cannot be read is refused with the cause, and changes nothing', async () => {
	const admin = await openConsole();
	for (const [file, cause] of [
		['', /empty/],
		['id,tags\n', /no rows/],
		['[]', /no rows/],
		['[{"id": 1, "tags": ["a"]},\n{"id": 2, "tags": ["b"', /line 2/],
		['[1, 2]', /Line 1.*not a JSON object/],
		['// Exported today\n[{"id": 1, "tags": ["a"]}]', /comment/],
		['{"columns": ["id", "tags"], "data": [[1, "a"]]}', /by column/],
		['<!DOCTYPE html><p>', /HTML/],
		[Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), /not a text file/],
		[workbook({ A: [['id']] }).subarray(0, 200), /damaged/],
		[workbook({}), /zip archive/]
	]) {
		expect.soft(await upload(admin, file)).toMatchObject({
			status: 400,
			userMessage: expect.stringMatching(cause)
		});
	}
	expect(await admin.read('/api/operations')).toEqual([]);
});

test('a file past the size limit is refused, and so is a workbook that unpacks past it', async () => {
	const admin = await openConsole();
	const refusal = { status: 413, userMessage: expect.stringContaining('200 MB') };
	expect(await upload(admin, 'id', '', { 'content-length': `${201 * 2 ** 20}` })).toMatchObject(
		refusal
	);

	const book = workbook({
		A: [
			['id', 'tags'],
			[1, 'a']
		]
	});
	const sizeInDirectory = book.indexOf('PK\x01\x02') + 24;
	book.writeUInt32LE(201 * 2 ** 20, sizeInDirectory);
	expect(await upload(admin, book)).toMatchObject(refusal);
	// One that understates its size is stopped as it unpacks.
	book.writeUInt32LE(10, sizeInDirectory);
	expect((await upload(admin, book)).userMessage).toMatch(/damaged/);
});

const awkward = fc.string({ unit: fc.constantFrom(...'a ,"\r\n\\[]{}é') });
const inPieces = (text, size) => text.match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];

test('CSV cells read back exactly, wherever the chunks end', () => {
	const quote = (cell) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
	const tables = fc.array(fc.array(awkward, { minLength: 2 }));
	const property = fc.property(tables, fc.integer({ min: 1, max: 9 }), (rows, size) => {
		const text = rows.map((cells) => cells.map(quote).join(',')).join('\r\n');
		const reader = new CsvReader(',');
		const read = inPieces(text, size).flatMap((chunk) => reader.read(chunk, false));
		expect([...read, ...reader.read('', true)].map(({ cells }) => cells)).toEqual(rows);
	});
	fc.assert(property, { seed: 1, numRuns: 300 });
});

test('JSON records read back exactly, wherever the chunks end', () => {
	const lists = fc.array(fc.record({ id: awkward, tags: fc.array(awkward) }));
	const property = fc.property(lists, fc.integer({ min: 1, max: 9 }), (records, size) => {
		const walker = new JsonWalker({ wants: ({ path }) => path.join() === 'b' });
		const text = JSON.stringify({ a: [{ b: [1] }], b: records }, null, 1);
		const read = [...inPieces(text, size)].flatMap((chunk) => walker.read(chunk));
		expect(read.map((member) => JSON.parse(member.text))).toEqual(records);
	});
	fc.assert(property, { seed: 1, numRuns: 300 });
});
