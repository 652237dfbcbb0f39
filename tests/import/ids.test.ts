import { expect, test } from 'vitest';
import { lines } from '../rewrite/support';
import { openConsole } from '../support/app';
import { importFile, previewFile, readTags, upload } from './support';

const download = async (admin, { result }) =>
	(await admin.fetch(`/api/sources/${result.source.id}/file`)).text();

test.each([
	['URLs that are mostly empty', 'Title', 'Title,URL,Tags', 'A,http://a,x', 'B,,x', 'C,,y'],
	['URLs that repeat', 'Title', 'Title,URL,Tags', 'A,http://a,x', 'B,http://a,x', 'C,http://c,y'],
	['a note among bookmarks', 'URL', 'Title,URL,Tags', 'A,http://a,x', 'B,http://b,x', 'C,,y'],
	['a code with gaps', 'Title', 'Title,SKU,Tags', 'A,s1,x', 'B,s2,x', 'C,,y'],
	[
		'numbers that start again in each project',
		'URL',
		'Issue ID,URL,Title,Labels',
		'1,http://p/1,A,x',
		'2,http://p/2,B,x',
		'1,http://q/1,C,y'
	],
	['a key that is no id', 'Title', 'Title,Key,Tags', 'A,G,x', 'B,G,x', 'C,G,y'],
	['equal titles, and numbers', '#', '#,Subject,Category,Tags', '7,A,c,x', '8,A,c,x', '9,B,c,y'],
	[
		'equal titles, and codes',
		'Const',
		'Title,Seen,Year,Const,Tags',
		'A,2024-01-01T10:00,1984,tt01,x',
		'A,2024-01-02T10:00,2021,tt02,x',
		'B,2024-01-03T10:00,1999,tt03,y'
	],
	[
		'equal titles, and addresses',
		'Film URI',
		'Name,Film URI,Tags',
		'A,http://a,x',
		'A,http://b,x',
		'B,http://c,y'
	]
])('with %s, the id is “%s” and no item is lost', async (_, ref, ...rows) => {
	const { layout, total, report } = await previewFile(await openConsole(), lines(...rows));
	expect([layout.ref, total, report.joined]).toEqual([ref, 3, undefined]);
});

test('an id that rows of one item share stays the id', async () => {
	const admin = await openConsole();
	for (const [ref, ...rows] of [
		['Handle', 'Handle,Title,Tags,Variant SKU', 'mug,Mug,x,sku1', 'mug,,,sku2', 'mug,,,sku3'],
		['title', 'n,title,tag', '1,A,x', '2,A,y'],
		['bookId', 'shopId,bookId,title,tag', '1,1,A,x', '1,1,A,y', '1,2,B,x']
	])
		expect.soft((await previewFile(admin, lines(...rows))).layout.ref).toBe(ref);
});

test('items that share a URL are each written back to their own row', async () => {
	const admin = await openConsole();
	const file = lines('Title,URL,Tags', 'A,http://a,x', 'B,http://a,"x, y"', 'C,,z');
	const pull = await importFile(admin, file, 'source=Links');
	await admin.rename('x', 'w');
	expect(await download(admin, pull)).toBe(file.replaceAll('x', 'w'));
});

test.each(['', 'source=Shop'])(
	'rows with different titles that become one item are shown, however far apart (%s)',
	async (query) => {
		const admin = await openConsole();
		const between = Array.from({ length: 3_000 }, (_, at) => `x${at},${'Long '.repeat(9)},a`);
		const file = lines(
			'id,title,tags',
			...['1,Mug,a', '1,Cup,b', '2,Hat,a', '2,,b', '3,Pen,a', '3,Pen,b'],
			...between,
			'2,Cap,c'
		);
		const { report } = await previewFile(admin, file, query);
		expect(report.joined).toEqual({
			count: 2,
			examples: [
				{ of: '1', titles: ['Mug', 'Cup'] },
				{ of: '2', titles: ['Hat', 'Cap'] }
			]
		});
		expect(report.notes.join()).toMatch(/joins “Mug” and “Cup”.*4 rows repeat the “id”/);
	}
);

test('items of two types may share an id, and bookmarks keep their URL as the id', async () => {
	const admin = await openConsole();
	const typed = 'id,type,title,tags\n1,book,A,x\n1,film,B,x\n1,,A,y';
	expect((await previewFile(admin, typed)).report.joined).toBeUndefined();
	const bookmark = (title) => `<DT><A HREF="http://a" ADD_DATE="1">${title}</A>`;
	const { report } = await previewFile(admin, bookmark('A') + bookmark('B'));
	expect(report.joined.examples).toEqual([{ of: 'http://a', titles: ['A', 'B'] }]);
});

test('ids that a spreadsheet has rounded are refused, and another column can be chosen', async () => {
	const admin = await openConsole();
	for (const id of ['7.01235E+12', '"7,01235E+12"', '7.01235e+17', '7.01235E12', '1E+5']) {
		const file = lines('id,title,tags', `${id},Mug,a`, `${id},Hat,b`);
		for (const query of ['', 'source=Shop'])
			expect(await upload(admin, file, query)).toMatchObject({
				userMessage: expect.stringMatching(/spreadsheet has rounded the ids: line 2/),
				details: [{ field: 'ref' }]
			});
		expect(await readTags(admin, file, 'ref=title')).toEqual({ Mug: ['a'], Hat: ['b'] });
	}
	expect(await admin.library()).toEqual({});
});

test('101.0 is the item 101, unless the ids have fractions', async () => {
	const admin = await openConsole();
	await importFile(admin, 'id,tags\n101,a', 'source=Shop');
	const update = await importFile(admin, 'id,tags\n101.0,"a,b"', 'source=Shop');
	expect(await admin.library()).toEqual({ 101: ['a', 'b'] });
	await admin.rename('b', 'c');
	expect(await download(admin, update)).toBe('id,tags\n101.0,"a,c"');
	expect(await readTags(admin, 'id,tags\n101.0,a')).toEqual({ 101: ['a'] });

	await importFile(admin, 'id,tags\n1.0,a\n1.1,a', 'source=Versions');
	expect((await previewFile(admin, 'id,tags\n1.0,a', 'source=Versions')).items_created).toBe(0);
});

test.each([
	['lost zeros', 'source=Shop', 'id,title,tags\n007,Mug,a', 'id,title,tags\n7,Mug,a'],
	['lost zeros and no titles', '', 'id,tags\n007,a', 'id,tags\n7,a'],
	['a fraction', '', 'ref,tags\n101.0,a', 'id,tags\n101.0,a'],
	['another column', '', 'Title,URL,Tags\nA,http://a,x', 'Title,URL,Tags\nA,http://a,x\nB,,x']
])('items that come again under other ids are noted: %s', async (_, query, file, again) => {
	const admin = await openConsole();
	const notes = async (body) => (await previewFile(admin, body, query)).report.notes.join();
	await importFile(admin, file, query);
	expect(await notes(file)).not.toMatch(/a second time/);
	expect(await notes(again)).toMatch(/a second time: .* is here with the id/);
});

test('rows that repeat an id are noted in a file with types too', async () => {
	const { report } = await previewFile(await openConsole(), 'id,type,tags\n1,book,x\n1,book,y');
	expect(report.notes.join()).toMatch(/1 row repeats the “id”/);
});

test('the title comes from a column that differs from item to item', async () => {
	const admin = await openConsole();
	for (const [title, ...rows] of [
		['Summary', 'Summary,Issue id,Project name,Labels', 'A,1,P,x', 'B,2,P,x'],
		['Card Name', 'Card ID,Card Name,List Name,Labels', '1,A,L,x', '2,B,L,x'],
		['Subject', '#,Subject,Category', '1,A,x', '2,B,x'],
		['description', 'uuid,description,tags', '1,Pay the rent,x', '2,Call Ann,x']
	])
		expect.soft((await previewFile(admin, lines(...rows))).layout.title).toBe(title);
});
