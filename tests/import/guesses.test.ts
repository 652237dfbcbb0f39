import { expect, test } from 'vitest';
import { locatorFor } from '../../src/lib/server/exchange/formats/cells/split-tags';
import { splitNames } from '../../src/lib/shared/tag-entry/split-names';
import { openConsole } from '../support/app';
import { csv, importFile, previewFile, readTags, upload, workbook } from './support';

const notesOf = async (...args) => (await previewFile(...args)).report.notes.join('\n');

test('the importer and the tag field split at the same separators', async () => {
	const admin = await openConsole();
	const cells = ['旅行，美食', '旅行、料理', '机器学习；深度学习', 'سفر، طعام'];
	const together = await readTags(admin, csv(...cells));
	for (const [at, cell] of [...cells, 'a; b', 'a|b', '"a、b", c'].entries()) {
		const { 1: alone } = await readTags(admin, csv(cell));
		expect(alone, cell).toHaveLength(2);
		expect(splitNames(cell)).toEqual(alone);
		if (at < cells.length) expect(together[at + 1]).toEqual(alone);
	}
	expect(await readTags(admin, csv('a; b；c'))).toEqual({ 1: ['a', 'b', 'c'] });
	expect(await readTags(admin, csv('你好，世界|b'))).toEqual({ 1: ['你好，世界', 'b'] });
	expect(await notesOf(admin, csv('旅行，美食'))).toMatch(/full-width commas/);
});

test('entities are decoded with a note, whatever the separator, unless that is switched off', async () => {
	const admin = await openConsole();
	const file = csv('R&amp;D, news', 'Q&amp;A');
	expect(await readTags(admin, file)).toEqual({ 1: ['R&D', 'news'], 2: ['Q&A'] });
	expect(await notesOf(admin, file)).toMatch(/“R&amp;D” is read as “R&D”/);
	expect((await readTags(admin, file, 'entities=false'))[2]).toEqual(['Q&amp;A']);
	expect(await readTags(admin, csv('caf&eacute; bar; kid&#8217;s; cut&copy; AT&T; &#1;'))).toEqual({
		1: ['café bar', 'kid’s', 'cut&copy', 'AT&T', '&#1;']
	});
	await importFile(admin, '[{"id": 1, "tags": ["R&amp;D", "R&D"]}]');
	expect(await admin.library()).toEqual({ 1: ['R&D'] });
});

test('a name that was stored whole is used, and not read anew', async () => {
	const admin = await openConsole();
	const file = csv('旅行，美食, x', 'Q&amp;A', 'Clothing > Hoodies');
	await importFile(admin, file, 'separator=,&paths=none&entities=false');
	const before = await admin.library();
	expect(before[1]).toEqual(['x', '旅行，美食']);
	expect(await notesOf(admin, csv('Q&amp;A', 'Clothing > Hoodies'))).toMatch(
		/existing tags have exactly those names/
	);
	expect(await notesOf(admin, file)).not.toMatch(/puts|decoded/);
	expect((await importFile(admin, file)).result).toMatchObject({
		items_changed: 0,
		tags_created: 0
	});
	expect(await admin.library()).toEqual(before);
});

test('a header of tag ids and names is a vocabulary', async () => {
	const admin = await openConsole();
	for (const header of ['tag_id,tag_name', 'term_id,name', 'Keyword ID,Keyword']) {
		const { layout, sample } = await previewFile(admin, `${header}\n1,red\n2,blue`);
		expect(layout.content, header).toBe('vocabulary');
		expect(sample.map(({ name }) => name)).toEqual(['red', 'blue']);
	}
	const links = 'post_id,tag_id,tag_name\n1,1,red\n2,2,blue';
	expect((await previewFile(admin, links)).layout).toMatchObject({ ref: 'post_id' });
});

function papers() {
	const dois = Array.from({ length: 20 }, (_, at) => (at === 1 ? '' : `10.1/${at === 3 ? 2 : at}`));
	const rows = dois.map((doi, at) => `Paper ${at},${doi},WOS:${at},k${at}`);
	return ['Article Title,DOI,UT (Unique ID),Author Keywords', ...rows].join('\n');
}

test('a full and unique column is the id, rather than a DOI with gaps and a repeat', async () => {
	const admin = await openConsole();
	const { layout, total, report } = await previewFile(admin, papers());
	expect([layout.ref, total, report.rows_rejected]).toEqual(['UT (Unique ID)', 20, 0]);
});

test('the id stays the same from one export of references to the next', async () => {
	const admin = await openConsole();
	const file = (header, row, last = '') =>
		[header, ...Array.from({ length: 20 }, (_, at) => row(at)), last].join('\n');
	const own = 'UT (Unique WOS ID)';
	const header = `Title,DOI,Pubmed Id,${own},Keywords`;
	const row = (at) => `P${at},10.1/${at},${at + 1},WOS:${at},k`;
	for (const [body, ref] of [
		[file(header, row), own],
		[file(header, row, 'a,row,that,has,too,many'), own],
		[file(header, row, row(0)), own],
		[file(header, row, 'P,,,WOS:x,k'), own],
		[file('Title,PubMed ID,EID,Keywords', (at) => `P${at},${at + 1},2-s2.0-${at},k`), 'EID'],
		[file('TI,ID,UT,Keywords', (at) => `P${at},A${at}; B,WOS:${at},k`), 'UT'],
		[file('objectID,Accession Number,tags', (at) => `${at},19.${at},k`), 'objectID'],
		[file('isbn,tag,Accession Number', (at) => `978${at >> 2},k${at},${at}`), 'isbn']
	])
		expect.soft((await previewFile(admin, body)).layout.ref, body.slice(0, 50)).toBe(ref);
});

test('items that have parents are still items', async () => {
	const admin = await openConsole();
	for (const file of [
		'id,tags,parent_id\n1,"a,b",\n2,"b,c",1',
		'url,tag,parent\nhttp://a.example,x,p\nhttp://b.example,x,p',
		'id,name,tags,parent\n1,One,,\n2,Two,,1',
		`Notes\nid,body,tags\n1,"one${'\n  more'.repeat(9)}",x\n2,two,y`
	])
		expect.soft((await previewFile(admin, file)).layout.content, file).toBe('items');
});

test('Anki’s settings are no rows, and its first note is no header', async () => {
	const admin = await openConsole();
	const file =
		'#separator:tab\n#html:true\n#tags column:3\nQ1\tA1\tMed::Eye leech\nQ2\tA2\tMed::Ear';
	const query = 'ref=Column 1&tags=Column 3&separator=space';
	expect(await readTags(admin, file, query)).toEqual({ Q1: ['Eye', 'leech'], Q2: ['Ear'] });
	const { result } = await importFile(admin, file, `${query}&source=Deck`);
	await admin.rename('Med', 'Medicine');
	const download = await admin.fetch(`/api/sources/${result.source.id}/file`);
	expect(await download.text()).toBe(file.replaceAll('Med', 'Medicine'));
});

test('replacing takes off no tag that an unread row or cell may have held', async () => {
	const admin = await openConsole();
	await admin.seed({ 1: ['a', 'b'], 2: ['a', 'b'] });
	const replace = async (file) =>
		(await importFile(admin, file, 'mode=replace')).result.report.notes.join();
	expect(await replace('id,tag\n1,a\n1,b,stray\n2,a\n2,b')).toMatch(
		/tags that are missing from this file are not removed/
	);
	expect(await replace('id,title,tags\n2,Two,a\n1,On')).toMatch(/keeps the tags/);
	const error = { xml: 't="e"><v>#N/A</v>' };
	expect(
		await replace(
			workbook({
				Sheet: [
					['id', 'tags'],
					[1, error],
					[2, 'a']
				]
			})
		)
	).toMatch(/keeps the tags/);
	expect(await admin.library()).toEqual({ 1: ['a', 'b'], 2: ['a'] });
});

test('a cell of a million escaped quotes, or of one stored name, is read in good time', async () => {
	const admin = await openConsole();
	await admin.seed({ 9: ['甲，乙'] });
	const quotes = csv(`[{${"\\'".repeat(1_000_000)}]`, '["a"]');
	expect((await readTags(admin, quotes))[2]).toEqual(['a']);
	expect(await readTags(admin, csv('甲，乙,'.repeat(70_000)))).toEqual({ 1: ['甲，乙'] });
});

const exported = (...cells) =>
	[
		'type,ref,title,url,tags',
		...cells.map((cell, at) => `item,${at + 1},T,,"${cell.replaceAll('"', '""')}"`)
	].join('\n');

test('a list that was edited by hand gives its names, or its row is rejected by line', async () => {
	const admin = await openConsole();
	for (const cell of [
		'["a","b"], new',
		'["a","b",“new”]',
		'["a","b","new"',
		'["a","b", new]',
		'a, ["b","new"]',
		'"a","b","new"]'
	])
		expect.soft(await readTags(admin, exported(cell)), cell).toEqual({ 1: ['a', 'b', 'new'] });
	for (const cell of [
		'["a","b","new]',
		'["a","b"],["new"]',
		'["a"; "b"]',
		'["a",b"]',
		'["a""b"]'
	]) {
		const { sample, report } = await previewFile(admin, exported('["[x]"]', cell));
		expect.soft(sample, cell).toMatchObject([{ tags: ['[x]'] }]);
		expect.soft(report, cell).toMatchObject({ rows_rejected: 1, problems: [{ line: 3 }] });
	}
});

test('a name in curly quotes is found where it is read', () => {
	const cell = '["a", “b, {c”, "d"]';
	const found = locatorFor('list')(cell).map(({ start, end, names }) => [
		cell.slice(start, end),
		...names
	]);
	expect(found).toEqual([
		['"a"', 'a'],
		['“b, {c”', 'b, {c'],
		['"d"', 'd']
	]);
});

test('our own exports are read literally', async () => {
	const admin = await openConsole();
	const names = ['R&amp;D', 'a > b', 'a|b', '旅行，美食'];
	expect(await readTags(admin, exported(JSON.stringify(names)))).toEqual({ 1: names });
	const json = JSON.stringify([{ type: 'item', ref: '1', title: 'T', url: null, tags: names }]);
	expect(await readTags(admin, json)).toEqual({ 1: names });
	expect(await readTags(admin, 'type,ref,title,url,tags\nitem,1,T,,a > b')).toEqual({ 1: ['b'] });
});

test('an export that has lost columns still names the same items', async () => {
	const admin = await openConsole();
	await importFile(admin, 'id,title,tags\n-12,=T,a');
	for (const file of [`type,ref,title,tags\nitem,'-12,'=T,"[""a""]"`, `ref,tags\n'-12,"[""a""]"`])
		expect((await previewFile(admin, file)).items_changed, file).toBe(0);
});

test('the preview says which tags stay, and what would be overwritten', async () => {
	const admin = await openConsole();
	await importFile(admin, 'id,title,tags\n1,One,a|b|$archived\n2,Two,a\n3,,a');
	const file = 'id,title,tags\n1,One,a\n2,Deux,a\n3,Trois,a';
	const { report } = await previewFile(admin, file);
	expect(report.kept).toEqual({ count: 1, examples: [{ of: 'One', tags: ['b'] }] });
	expect(report.overwritten).toEqual({
		count: 1,
		examples: [{ of: '2', field: 'title', from: 'Two', to: 'Deux' }]
	});
	expect(report.notes.join()).toMatch(/“Two” to “Deux”.*stay on 1 item.*mode=replace/);
	expect((await previewFile(admin, file, 'mode=replace')).report.kept).toBeUndefined();
});

test('names that look like debris are noted, and imported all the same', async () => {
	const admin = await openConsole();
	for (const [file, query] of [
		[csv('["a","b"]'), 'separator=comma'],
		[csv('a; b', 'c; d'), 'separator=comma'],
		[csv('5f2b6c1e9d3a4b0012ab34cd, 0b7e3c52-11aa-4e0f-9c55-3d1f2a6b7c8d'), '']
	]) {
		const { result } = await importFile(admin, file, query);
		expect(result.report.notes.join(), file).toMatch(/do not look like tags/);
	}
	const sound = csv(`c++, '90s, rock 'n' roll, 12" vinyl, decade, 20240131, Go (game), a;b`);
	const { report } = await previewFile(admin, sound, 'separator=comma&mode=replace');
	expect(report.debris).toBeUndefined();
	expect(report.notes).toEqual(['1 name holds a separator and was kept whole, such as “a;b”.']);
});

test('filled columns that could have served are named', async () => {
	const admin = await openConsole();
	expect(await notesOf(admin, 'id,title,name,Type,tags\n1,A,B,Cup,x')).toMatch(
		/not from “name”[^]*type was not taken from “Type”/
	);
	expect(await notesOf(admin, 'name,description,owner,count\na,A,me,3')).toBe(
		'Nothing was imported from “owner”.'
	);
});

test('an id that fills the file is one item', async () => {
	const admin = await openConsole();
	const { total, sample, report } = await previewFile(
		admin,
		`id,tags\n${'1,x\n'.repeat(70_000)}1,y`
	);
	expect([total, sample[0].tags, report.rows]).toEqual([1, ['x', 'y'], 70_001]);
	expect((await upload(admin, 'id,tags\n1,x', 'entities=maybe')).status).toBe(400);
});
