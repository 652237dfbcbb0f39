import { expect, test } from 'vitest';
import { lines, rewritten } from '../rewrite/support';
import { openConsole } from '../support/app';
import { csv, importFile, parentsOf, previewFile, readTags, refusalOf, upload } from './support';

test('comments and placeholders above the header are passed over', async () => {
	const admin = await openConsole();
	for (const above of [
		'# Exported with id, title, tags',
		'#version,2,name',
		'# Notes\n#\n# id, title, tags, url',
		Array(40).fill('# A remark').join('\n'),
		'Column1,Column2,Column3',
		'# Sheet\nColumn 1,Column 2,Column 3'
	]) {
		const file = `${above}\nid,size,tags\n1,2,a`;
		expect.soft(await readTags(admin, file), above).toEqual({ 1: ['a'] });
	}
	const headerOf = async (...args) => (await previewFile(admin, ...args)).layout.header;
	expect(await headerOf('# id,title,tags\n1,A,x\n2,B,y')).toBe(1);
	expect(await headerOf('#,Farbe\n1,rot', 'ref=%23&tags=Farbe')).toBe(1);
	expect(await headerOf('Column1,Column2\n1,x', 'ref=Column1&tags=Column2')).toBe(1);
	expect(await headerOf('# By us, today\nNr,Farbe\n1,rot', 'ref=Nr&tags=Farbe')).toBe(2);
});

test('words that also occur alone are separate tags, and phrases stay whole', async () => {
	const admin = await openConsole();
	const rows = ['1,us written-test', '2,us', '3,written-test'];
	for (const file of [
		lines('id,tags', ...rows),
		lines('id,tags', ...rows, '3,us'),
		lines('id,category', ...rows)
	]) {
		const { sample, report } = await previewFile(admin, file);
		expect.soft(sample[0].tags, file).toEqual(['us', 'written-test']);
		expect.soft(report.notes.join(), file).toMatch(/split at spaces/);
	}
	for (const cells of [
		['natural language processing', 'machine learning', 'art'],
		['web design', 'design', 'open source'],
		['web design', 'design'],
		['science fiction', 'historical fiction', 'fiction', 'science'],
		['Science Fiction', 'Science', 'Fiction']
	])
		expect.soft(Object.values(await readTags(admin, csv(...cells))).flat()).toEqual(cells);
});

test('a list in brackets may have spaces between its tags', async () => {
	const admin = await openConsole();
	const file = lines('id,tags', '1,[#trip #wish]', '2,[#trip]', '3,[]');
	expect(await readTags(admin, file)).toEqual({ 1: ['#trip', '#wish'], 2: ['#trip'], 3: [] });
	expect(
		await rewritten(file, { 1: { replace: { '#trip': 'tour' } }, 3: { add: ['a', 'b'] } })
	).toBe(lines('id,tags', '1,[tour #wish]', '2,[#trip]', '3,[a b]'));
	expect((await readTags(admin, csv('[machine learning]', '[art]')))[1]).toHaveLength(1);
});

test('a source says when its separator is assumed, and takes the one that a later file shows', async () => {
	const admin = await openConsole();
	const first = await importFile(admin, csv('ui'), 'source=A');
	expect(first.result.report.notes.join()).toMatch(/does not show its separator/);
	await importFile(admin, csv('ui; x'), 'source=A');
	expect(await admin.library()).toEqual({ 1: ['ui', 'x'] });
	expect(await readTags(admin, csv('a, b'), 'source=A')).toEqual({ 1: ['a, b'] });

	await importFile(admin, csv('web design', 'design'), 'source=B');
	expect(await readTags(admin, csv('web design, art'), 'source=B')).toEqual({
		1: ['web design', 'art']
	});
});

test('random ids, numbers and addresses are debris, and names with digits are not', async () => {
	const admin = await openConsole();
	const debrisIn = async (cell) => (await previewFile(admin, csv(cell))).report.debris?.count;
	expect(await debrisIn('recK3fQz8LmWx2bTa, V1StGXR8_Z5jdHi6B, 01HZX4T9Q7M2K8, art')).toBe(3);
	expect(await debrisIn('Trip (https://notes.example/a1), Wish https://notes.example/b')).toBe(2);
	expect(await debrisIn('12, 407')).toBe(2);
	for (const name of ['2024', 'PyCon2010', 'JavaScriptCore', 'i18n', 'utf8mb4', 'web3-security'])
		expect.soft(await debrisIn(name), name).toBeUndefined();
});

test('a file may have as many columns as a worksheet', async () => {
	const file = lines(`id,${'Comment,'.repeat(16_382)}tags`, `1,${'c,'.repeat(16_382)}a`);
	expect(await readTags(await openConsole(), file)).toEqual({ 1: ['a'] });
});

test('the apostrophe that guards a cell against formulas is no part of its first tag', async () => {
	const admin = await openConsole();
	const file = csv("'-50%", 'sale, -50%', "'-50%, hat");
	await importFile(admin, file);
	expect(await admin.counts()).toEqual({ '-50%': 3, sale: 1, hat: 1 });
	expect(await rewritten(file, { 1: { add: ['new'] }, 3: { remove: ['-50%'] } })).toBe(
		csv("'-50%, new", 'sale, -50%', 'hat')
	);
});

test.each(['', 'source=Shop'])(
	'a new item past the limit gets its first tags, as the preview says (%s)',
	async (query) => {
		const admin = await openConsole();
		await admin.operate({ kind: 'set_policy', most_tags_per_item: 3, blocked_names: ['misc'] });
		const file = csv('d, c', 'a, b, c, d, $featured, e', 'ｍｉｓｃ, a, b, c');
		const { sample, report, pull } = await previewFile(admin, file, query);
		expect(sample[1].tags).toEqual(['a', 'b', 'c', '$featured']);
		expect(JSON.stringify(pull?.skipped_tags ?? report.problems)).toMatch(/only the first ones/);
		const { result } = await importFile(admin, file, query);
		expect(await admin.library()).toEqual({
			1: ['c', 'd'],
			2: ['$featured', 'a', 'b', 'c'],
			3: ['a', 'b', 'c']
		});
		expect(result.tags_created).toBe(4);
		if (!query) return;
		const download = await admin.fetch(`/api/sources/${result.source.id}/file`);
		expect(await download.text()).toBe(file);
	}
);

test('a WordPress export’s categories keep their tree', async () => {
	const category = (slug, parent) =>
		`<wp:category><wp:category_nicename>${slug}</wp:category_nicename><wp:category_parent>${parent}</wp:category_parent><wp:cat_name><![CDATA[${slug.toUpperCase()}]]></wp:cat_name></wp:category>`;
	const term = (slug, parent) =>
		`<wp:term><wp:term_taxonomy>product_cat</wp:term_taxonomy><wp:term_slug>${slug}</wp:term_slug><wp:term_parent>${parent}</wp:term_parent><wp:term_name>${slug.toUpperCase()}</wp:term_name></wp:term>`;
	const used = (slug, domain = 'category') =>
		`<category domain="${domain}" nicename="${slug}">${slug.toUpperCase()}</category>`;
	const flat = Array.from({ length: 50 }, (_, at) => used(`x${at}`)).join('');
	const file = `<rss><channel><wp:wxr_version/>
		${category('uk', 'world')}${category('world', 'news')}${category('news', '')}
		${term('hats', 'wear')}${term('wear', '')}
		<item><wp:post_id>1</wp:post_id>${used('uk')}${used('hats', 'product_cat')}</item>
		<item><wp:post_id>2</wp:post_id>${flat}</item></channel></rss>`;
	for (const query of ['', 'source=Blog']) {
		const admin = await openConsole();
		expect((await readTags(admin, file, 'paths=none'))[1]).toEqual(['UK', 'HATS']);
		await importFile(admin, file, query);
		expect(await parentsOf(admin)).toEqual({ UK: 'WORLD', WORLD: 'NEWS', HATS: 'WEAR' });
		expect((await admin.library())[1]).toEqual(['HATS', 'UK']);
		expect((await previewFile(admin, file, query)).items_changed).toBe(0);
	}
});

test('a Markdown outline hangs under its headings', async () => {
	const admin = await openConsole();
	await importFile(admin, '# Life, mostly\n\n## Animals\n- Cats\n  - Lions\n\n## Plants\n1. Oaks');
	await importFile(admin, '# Tools\n* Saws');
	expect(await parentsOf(admin)).toEqual({
		Animals: 'Life, mostly',
		Cats: 'Animals',
		Lions: 'Cats',
		Plants: 'Life, mostly',
		Oaks: 'Plants',
		Saws: 'Tools'
	});
});

test('a note with front matter is refused as Markdown', async () => {
	for (const note of [
		'---\ntitle: Trip\ntags:\n  - sea\n---\n\nWe left.',
		'+++\r\ntitle = "Trip"\r\n+++'
	])
		expect(await refusalOf(note)).toMatch(/This is Markdown/);
});

test('of a JSON object’s lists, the one with tags on most records is read', async () => {
	const admin = await openConsole();
	const events = Array.from({ length: 300 }, (_, id) => ({ id, ...(id < 9 && { labels: ['x'] }) }));
	const cards = [
		{ id: 'a', labels: [{ name: 'red' }] },
		{ id: 'b', labels: [] }
	];
	const file = JSON.stringify({ events, states: [{ id: 1, label: 'Open' }], cards });
	expect(await readTags(admin, file)).toEqual({ a: ['red'], b: [] });
	expect((await previewFile(admin, file, 'sheet=events')).total).toBe(300);
	expect(JSON.parse(await rewritten(file, { b: { add: ['red'] } })).cards[1].labels).toEqual([
		{ name: 'red' }
	]);
});

test('tagged records inside folders are the items, however deep', async () => {
	const admin = await openConsole();
	const links = [
		{ id: 1, tags: 'a,b' },
		{ id: 8, links: [{ id: 2, tags: 'c' }] }
	];
	const folders = [
		{ id: 7, links: [{ id: 3 }] },
		{ id: 9, links }
	];
	for (const data of [folders, { name: 'Ann', users: [{ id: 1 }], folders }]) {
		const file = JSON.stringify(data);
		for (const query of ['', 'tags=tags'])
			expect(await readTags(admin, file, query)).toEqual({ 1: ['a', 'b'], 2: ['c'], 3: [] });
	}
	const chosen = JSON.stringify([{ id: 1, colours: ['red'], parts: [{ tags: ['x'] }] }]);
	expect(await rewritten(chosen, { 1: { add: ['tan'] } }, { tags: ['colours'] })).toContain(
		'["red","tan"]'
	);
});

test('a file whose lines were each quoted whole is refused', async () => {
	const file = lines('"id,title,tags"', '"1,A,x"');
	expect((await upload(await openConsole(), file)).userMessage).toMatch(/only one column/);
});

test('tagged records inside tagged ones are not left out unannounced', async () => {
	const file = JSON.stringify([{ id: 1, tags: ['a'], subtasks: [{ id: 2, tags: ['b'] }] }]);
	const { report } = await previewFile(await openConsole(), file);
	expect(report.notes.join()).toMatch(/inside “subtasks” are not imported/);
});

test('a source’s update may spread its tags over fewer columns', async () => {
	const admin = await openConsole();
	await importFile(admin, lines('id,Labels,Labels', '1,a,b'), 'source=Issues');
	await importFile(admin, lines('id,Labels', '1,a'), 'source=Issues');
	expect(await admin.library()).toEqual({ 1: ['a'] });
});

test('a spreadsheet’s error value is neither a tag nor an id', async () => {
	const file = 'id,tags\n1,#N/A\n#REF!,a\n3,#YES!\n';
	const { sample, report } = await previewFile(await openConsole(), file);
	expect(sample).toMatchObject([
		{ ref: '1', tags: [], is_short: true },
		{ ref: '3', tags: ['#YES!'] }
	]);
	expect(report.problems).toEqual([
		{ line: 2, message: 'Cell B2 holds the error #N/A, and was read as empty.' },
		{ line: 3, message: 'The row was rejected. Its “id” is empty.' }
	]);
	expect(await rewritten(file, { 1: { add: ['b'] } })).toBe(file.replace('#N/A', 'b'));
});

test('a source finds a header that has moved, or says where it looked', async () => {
	const api = await openConsole();
	await importFile(api, 'Stock,May\nid,tags\n1,a\n', 'source=Shop&header=2');
	await importFile(api, 'id,tags\n1,a\n2,b\n', 'source=Shop');
	expect(await api.library()).toEqual({ 1: ['a'], 2: ['b'] });
	const { userMessage } = await upload(api, '1,a\n2,b\n3,c\n', 'source=Shop');
	expect(userMessage).toContain('The header on line 2 has no column');
});
