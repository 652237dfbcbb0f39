import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { lines, read, readTags } from '../rewrite/support';
import { openConsole } from '../support/app';
import { importFile, previewFile, readRows, refusalOf } from './support';

const term = (domain, name) => `<category domain="${domain}"><![CDATA[${name}]]></category>`;
const post = (id, type, inner = '', status = 'publish') => `
	<item>
		<title><![CDATA[Q&amp;A ${id}]]></title><link>https://blog.example/?p=${id}&amp;copy=1</link>
		<content:encoded><![CDATA[<item><title>No</title>]]]]><![CDATA[>]]></content:encoded>
		<wp:post_id>${id}</wp:post_id><wp:status>${status}</wp:status><wp:post_type>${type}</wp:post_type>
		<wp:comment><title>No</title></wp:comment>${inner}
	</item>`;
const site = (...posts) => `<?xml version="1.0" encoding="UTF-8"?>
	<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel><title>Blog</title>${posts.join('')}
	</channel></rss>`;

describe('a WordPress export', () => {
	const file = site(
		post(
			1,
			'post',
			term('post_tag', 'R&amp;D') + term('post_tag', 'a, b') + term('category', 'News')
		),
		post(2, 'page', '', 'draft'),
		post(
			3,
			'product',
			term('product_tag', 'sale') + term('product_cat', 'Hats') + term('pa_color', 'Red')
		),
		post(4, 'recipe', term('tag', 'soup') + term('tag', 'soup')),
		post(5, 'attachment', term('post_tag', 'photo')),
		post(6, 'nav_menu_item', term('nav_menu', 'Main')),
		post(7, 'revision'),
		post(8, 'wp_template', term('wp_theme', 'plain')),
		post(9, 'post', term('post_tag', 'old'), 'trash')
	);

	test('gives its content with its tags, and says what it left out', async () => {
		const { sample, report, layout } = await previewFile(await openConsole(), file);
		expect(layout.format).toBe('wxr');
		expect(sample).toMatchObject([
			{
				line: 3,
				ref: '1',
				title: 'Q&A 1',
				url: 'https://blog.example/?p=1&copy=1',
				tags: ['R&D', 'a, b']
			},
			{ line: 9, ref: '2', tags: [] },
			{ ref: '3', tags: ['sale'] },
			{ ref: '4', tags: ['soup'] }
		]);
		expect(report.notes.join(' ')).toMatch(/4 entries of type “attachment”.*1 post in the trash/);
	});

	test('has categories and other taxonomies as columns', async () => {
		expect(await readTags(file, { tags: ['categories', 'pa_color (taxonomy)'] })).toEqual({
			1: ['News'],
			2: [],
			3: ['Hats', 'Red'],
			4: []
		});
	});

	test('is read in the encoding that it declares', async () => {
		const cyrillic = site(post(1, 'post', term('post_tag', '\xea\xed\xe8\xe3\xe0')));
		const bytes = Buffer.from(cyrillic.replace('UTF-8', 'windows-1251'), 'latin1');
		expect(await readTags(bytes)).toEqual({ 1: ['книга'] });
	});

	test('has no entity of its own expanded', async () => {
		const declared = '<!DOCTYPE rss [<!ENTITY a "expanded"><!ENTITY b SYSTEM "other.xml">]><rss';
		const tag = '<category domain="post_tag">&a; &b;</category>';
		expect(await readTags(site(post(1, 'post', tag)).replace('<rss', declared))).toEqual({
			1: ['&a; &b;']
		});
	});

	test('is refused when it is cut off, or an item never ends', async () => {
		const broken = [
			file.slice(0, file.indexOf('sale')),
			file.replace('</channel></rss>', ''),
			file.replace('</item>', '')
		];
		for (const text of broken) expect(await refusalOf(text)).toMatch(/breaks off at line/);
	});

	test('can be a source that is updated, and is never downloaded', async () => {
		const admin = await openConsole();
		const { report } = await previewFile(admin, file, 'source=Blog');
		expect(report.notes).toContainEqual(expect.stringContaining('cannot be downloaded'));
		const { id } = (await importFile(admin, file, 'source=Blog')).result.source;
		await admin.merge(['soup'], 'sale');
		const { result } = await importFile(admin, file.replace('a, b', 'c'), 'source=Blog');
		expect(result).toMatchObject({ items_changed: 1, tags_created: 1 });
		for (const query of ['', '?only=changed']) {
			const reply = await admin.send(`/api/sources/${id}/file${query}`);
			expect(reply).toMatchObject({
				errorCode: 'FILE_NOT_REWRITABLE',
				userMessage: expect.stringContaining('export the items')
			});
		}
	});
});

describe('a Ghost export', () => {
	const posts = [
		{ id: 'a', title: 'One', slug: 'one', type: 'post' },
		{ id: 'b', title: 'Two', page: 1 }
	];
	const tags = [
		{ id: 1, name: 'x, y' },
		{ id: 2, name: '#hidden' },
		{ id: 3, name: 'unused' }
	];
	const posts_tags = [
		{ post_id: 'a', tag_id: 2, sort_order: 1 },
		{ post_id: 'a', tag_id: 1, sort_order: 0 }
	];
	const meta = { exported_on: 1, version: '5.0.0' };

	test.each([
		['from the admin page', { db: [{ meta, data: { posts, posts_tags, tags } }] }],
		['of an old version', { meta, data: { tags, users: [{ id: 1 }], posts_tags, posts } }],
		['as bare lists', { posts_tags, posts, tags }]
	])('%s joins its three lists', async (_, data) => {
		const { layout, items } = await read(JSON.stringify(data, null, 1));
		expect(layout.format).toBe('ghost');
		expect(Object.values(items)).toMatchObject([
			{ ref: 'a', type: undefined, title: 'One', tags: ['x, y', '#hidden'] },
			{ ref: 'b', title: 'Two', tags: [] }
		]);
	});

	test('warns of a link to a tag that it lacks', async () => {
		const [row] = await readRows(JSON.stringify({ posts, tags: tags.slice(1), posts_tags }));
		expect(row.warnings).toEqual(['The file has no tag with the id “1”.']);
	});

	test('is not other JSON that has posts', async () => {
		const record = JSON.stringify({ id: 1, posts: [], tags: ['a'] });
		expect((await read(`{"posts": [${record}], "meta": {}}`)).layout.format).toBe('json');
		expect((await read(lines(record, record))).layout.format).toBe('jsonl');
	});
});

describe('bookmarks', () => {
	const file = lines(
		'<!DOCTYPE NETSCAPE-Bookmark-file-1>',
		'<TITLE>Bookmarks</TITLE><H1>Menu</H1>',
		'<DL><p>',
		'<DT><A HREF="place:sort=8" ADD_DATE="1">Most visited</A>',
		'<DT><H3 PERSONAL_TOOLBAR_FOLDER="true">Toolbar</H3><DL><p>',
		'<DT><H3>Work, old</H3><DD>About the folder',
		'<DL><p><DT><H3>R&amp;D</H3><DL><p>',
		'<DT><A HREF="https://a.example/?a=1&copy=2" TAGS="c++, two words ,Q&amp;A">I <3',
		'  caf&eacute;s</A><DD>See <a href="https://no.example/">this</a><p><li>',
		'</DL><p><DT><A HREF="https://b.example/" TAGS="">B</A></DL><p></DL><p>',
		'<dt><a href="https://c.example/">C</a></dt>',
		'</DL>'
	);

	test('have their tags, and the path of their folder', async () => {
		expect(await readRows(file)).toMatchObject(
			[
				{ line: 4, cells: { 1: 'Most visited', 3: [] } },
				{ line: 8, cells: { 1: 'I <3 cafés', 3: ['Work, old > R&D'] } },
				{ line: 10, cells: { 1: 'B', 3: ['Work, old'] } },
				{ line: 11, cells: { 1: 'C', 3: [] } }
			].map(({ line, cells }) => ({ line, cells: expect.objectContaining(cells) }))
		);
		expect(await readTags(file)).toEqual({
			'place:sort=8': [],
			'https://a.example/?a=1&copy=2': ['c++', 'two words', 'Q&A'],
			'https://b.example/': [],
			'https://c.example/': []
		});
	});

	test('with no tags are imported, and the folders stand in for them', async () => {
		const { total, report } = await previewFile(
			await openConsole(),
			file.replace(/TAGS=".*?"/g, '')
		);
		expect(total).toBe(4);
		expect(report.notes.join(' ')).toMatch(/1 saved search.*“folder” were used/);
		expect(report.notes.join(' ')).not.toMatch(/choose “folder”/);
	});

	test('are refused when a stray tag would hide some', async () => {
		expect(await refusalOf(file.replace('About the', '<script>'))).toMatch(/line 6/);
	});
});

describe('RIS', () => {
	const reference = (...fields) => lines('TY  - JOUR', ...fields, 'ER  - ', '');

	test('has keywords on lines of their own, however the program writes them', async () => {
		const file =
			lines('Provider: A library', '') +
			reference(
				'ID  - 1',
				'TI  - A long',
				'title',
				'KW  - Diabetes, Type 2',
				'KW  - a wrapped',
				'      word'
			) +
			reference(
				'ID  - 2',
				'T1  - Two',
				'KW  - one',
				'two',
				'AB  - Not a',
				'keyword',
				'UR  - https://a.example/;https://b.example/'
			) +
			reference('ID  - 3', 'KW  - one; t(9;22); R&D; Q&amp;A；问答');
		expect((await read(file.replaceAll('\n', '\r\n'))).items).toMatchObject({
			1: { line: 3, title: 'A long title', tags: ['Diabetes, Type 2', 'a wrapped word'] },
			2: { title: 'Two', url: 'https://a.example/', tags: ['one', 'two'] },
			3: { tags: ['one', 't(9;22)', 'R&D', 'Q&amp;A', '问答'] }
		});
		expect(await readTags(reference('ID  - 1', 'KW  - a, b c'))).toEqual({ 1: ['a', 'b c'] });
	});

	test('knows a reference by the first id that no other title has', async () => {
		const file = [
			reference('ID  - 7', 'TI  - A', 'DO  - https://doi.org/10.1/a'),
			reference('ID  - 7', 'TI  - B', 'DO  - 10.1/book', 'AN  - WOS:1'),
			reference('TI  - C', 'DO  - 10.1/book', 'UR  - https://c.example/'),
			reference('TI  - Editorial', 'PY  - 2020/01//'),
			reference('TI  - a', 'DO  - 10.1/a', 'KW  - x')
		].join('');
		const { items } = await read(file);
		expect(Object.keys(items)).toEqual([
			'10.1/a',
			'WOS:1',
			'https://c.example/',
			'Editorial (2020)'
		]);
		expect(items['10.1/a']).toMatchObject({ url: 'https://doi.org/10.1/a', tags: ['x'] });
	});

	test('is read after a word processor has changed its spaces and dashes', async () => {
		const file = reference('ID  - 1', 'TI  - A', 'KW  - x');
		expect(await readTags(file.replaceAll(' ', '\u00a0'))).toEqual({ 1: ['x'] });
		expect(await readTags(file.replaceAll('-', '–'))).toEqual({ 1: ['x'] });
	});

	test('rejects a last reference that is cut off', async () => {
		const rows = await readRows('TY  - JOUR\nID  - 1\nTY  - JOUR\nID  - 2\nKW  - machi');
		expect(rows).toMatchObject([
			{ line: 1 },
			{ line: 3, fault: expect.stringContaining('ends in the middle') }
		]);
		expect(rows[0].cells[0]).toBe('1');
	});
});

test('JSON Lines may have lines of spaces anywhere', async () => {
	const file = lines(' ', '{"id": 1, "tags": ["a"]}', '  \t', '{"id": 2, "tags": ["b"]}', ' ');
	expect(await readTags(file)).toEqual({ 1: ['a'], 2: ['b'] });
});

const zipOf = (path) => zipSync({ [path]: strToU8('x') });

test.each([
	[/BibTeX.*as RIS/, '% Encoding: UTF-8\n\n@Article{key,\n  title = {A, B},\n}\n'],
	[/PubMed.*as RIS/, 'PMID- 123\nOWN - NLM\n'],
	[/\.xls.*Save/, Buffer.from('d0cf11e0a1b11ae1', 'hex')],
	[/\.ods.*Save/, zipOf('content.xml')],
	[/zip archive.*Unpack/, zipOf('books.csv')],
	[/\.gz file.*Unpack/, Buffer.from('1f8b0800', 'hex')],
	[/\.pdf file/, '%PDF-1.7\n'],
	[/\.rtf file/, '{\\rtf1\\ansi id,tags}'],
	[/\.sqlite file/, 'SQLite format 3\0'],
	[/not a text file/, 'mozLz40\0'],
	[/HTML.*as CSV/, '<table border="1"><tr><td>id</td></tr></table>'],
	[/XML.*as CSV/, '<?xml version="1.0"?><rss><channel><item/></channel></rss>'],
	[/XML.*as CSV/, '<books>\n<book id="1"><tags>a, b</tags></book>\n</books>']
])('a format that is not read is named: %s', async (message, file) => {
	expect(await refusalOf(file)).toMatch(message);
});

test('a table that only mentions another format is still a table', async () => {
	const cells = [
		'@article{key,',
		'<rss xmlns:wp="http://wordpress.org/export/1.2/">',
		'TY  - JOUR\nTI  - A'
	];
	for (const cell of cells) {
		const file = lines('id,note,tags', `1,"Cite as:\n${cell.replaceAll('"', '""')}",a`);
		expect.soft(await readTags(file), cell).toEqual({ 1: ['a'] });
	}
});
