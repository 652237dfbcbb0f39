import { expect, test } from 'vitest';
import { firstPicture } from '$lib/server/exchange/formats/cells/first-picture';
import { plainText } from '$lib/server/exchange/formats/cells/plain-text';
import { openConsole } from '../support/app';
import { importFile, previewFile, workbook } from './support';

const [A, B] = ['https://x.test/a.jpg', 'https://x.test/b.jpg'];

async function contentOf(client) {
	const items = await client.read('/api/items?size=100');
	return Object.fromEntries(items.map((item) => [item.ref, [item.description, item.image_url]]));
}

test.each([
	'if a < b and c > d',
	'List<int> and Map<K, V>',
	'Write to <me@example.org>, or see <https://example.org/a>',
	'The <div> and <script> elements',
	'a<b and c>d',
	'[sic] a[i] input[type="text"] [a link](https://x.test) [NO SOUND: sorry]',
	'Q&A; copy&paste; AT&T',
	'Why <script>alert(1)</script> is dangerous',
	'Write `<div>x</div>` or `[row a="b"]`\n- one\n- two',
	'Run:\n```\n<p>Hi</p>\nprint("Done.\\n\\n")\n```',
	'one\n  two\n\n\nthree, in C:\\new'
])('%j is no markup, and stays as it is', (text) => {
	expect(plainText(text)).toBe(text);
});

test.each([
	['<h2>Tea</h2><p>Green\n and <b>bl</b>ack&nbsp;&amp; more</p>', 'Tea\n\nGreen and black & more'],
	['<ul><li>a<li>b</ul>c<br>d<table><tr><td>e<td>f</table>', 'a\nb\n\nc\nd\n\ne f'],
	['<style>p { a: b }</style><script>if (a<b) x("<p>")</script><p>Text</p>', 'Text'],
	['<meta charset="utf-8"><o:p>Word</o:p><!--[if gte mso 9]><xml>1</xml><![endif]--><br>', 'Word'],
	['<!-- wp:paragraph {"a":"<b>"} -->\n<p>One</p>\n<!-- /wp:paragraph -->', 'One'],
	[
		'[caption id="a"]<img src="a.jpg" /> A cat[/caption]\n\nPurrs [gallery ids="1,2"]',
		'A cat\n\nPurrs'
	],
	['[embed]https://x.test/v[/embed][row][col]Text[/col][/row]', 'Text'],
	[
		'<p>List<int>, a<b or <me@example.org> in <title></p>',
		'List<int>, a<b or <me@example.org> in <title>'
	],
	['<p>Use &lt;b&gt;</p>', 'Use <b>'],
	['Fish &amp; chips', 'Fish & chips'],
	['<b>Soft</b>\\n\\nWarm', 'Soft\n\nWarm'],
	['<p>One</p><iframe src="a" /><p>Two</p>', 'One\n\nTwo'],
	['One<br><br>Two<br>Three', 'One\n\nTwo\nThree'],
	['One<p>Two', 'One\n\nTwo'],
	['<p>10<sup>-3</sup> m<sup>2</sup>, 1<sup>st</sup></p>', '10^-3 m2, 1st'],
	['&lt;p&gt;Fish &amp;amp; chips&lt;/p&gt;', 'Fish & chips'],
	['Warm <script>track()</script>', 'Warm'],
	['<pre><code>[row a="b"]</code></pre>[row a="b"]', '[row a="b"]'],
	[
		'<p>Run:</p>\n<pre>\n<code><b>if</b> a &lt; b:\n    <i>go</i>(1,  2)\n\n\tend\n</code></pre>\n<p>Then   rest</p>',
		'Run:\n\nif a < b:\n    go(1,  2)\n\n\tend\n\nThen rest'
	],
	['Run:<pre>\n  a<br>    b</pre>', 'Run:\n\n  a\n    b'],
	['<p> </p>', '']
])('%j is reduced to %j', (html, text) => {
	expect(plainText(html)).toBe(text);
});

test('endless nesting is given up', () => {
	expect(plainText(`<p>Start</p>${'<div>'.repeat(10_000)}End`)).toBe('Start');
});

test.each([
	[`${A}, ${B}`, A],
	[`${A},${B}`, A],
	[`${A}|${B}`, A],
	[`${A} ${B}`, A],
	[`${A}\n${B}`, A],
	[JSON.stringify([A, B]).replaceAll('/', '\\/'), A],
	[`['${A}', '${B}']`, A],
	[`{${A},${B}}`, A],
	[`a.jpg (${A}),b.jpg (${B})`, A],
	[`<a href="${B}"><img src="${A}?w=1&amp;h=2"></a>`, `${A}?w=1&h=2`],
	['//x.test/a.jpg', A],
	['https://x.test/w_1,h_2/https://y.test/my cat (1).png'],
	['photos/a.jpg', null],
	['https://x.test/my photo.heic'],
	['javascript:alert(1)', null]
])('the first picture in %j is found', (cell, address = cell) => {
	expect(firstPicture(cell) ?? null).toBe(address);
});

test.each([
	['id,title,tags,Abstract,Cover', `1,T,a,Words,${A}`, 'Abstract', 'Cover'],
	[
		'id,title,tags,SEO Description,body,thumbnail_url',
		`1,T,a,No,Words,${A}`,
		'body',
		'thumbnail_url'
	],
	['id,title,tags,description,excerpt,image,file', `1,T,a,,Words,7,${A}`, 'excerpt', 'file'],
	['id,title,tags,tag description,text,author photo', `1,T,a,Words,12,${A}`, undefined, undefined],
	['url,description,tags,extended', 'https://x.test,T,a,Words', 'extended', undefined],
	['id,title,tags,description._content', '1,T,a,Words', 'description._content', undefined],
	['id,tags,photo_url,photo_image_url', `1,a,https://x.test/1,${A}`, undefined, 'photo_image_url'],
	[
		'id,title,tags,ImageDescription,Caption-Abstract',
		'1,T,a,CAMERA,A cat\n2,U,a,CAMERA,',
		'Caption-Abstract',
		undefined
	],
	['id,title,tags,description', '1,T,a,CAMERA\n2,U,a,CAMERA', undefined, undefined],
	[
		'id,title,tags,description,caption',
		[...'abcdefghij'].map((id, at) => `${id},T${id},a,CAMERA ${at % 2},Cat ${id}`).join('\n'),
		'caption',
		undefined
	],
	['name,url,tags', `IMG_2041,${A},a`, undefined, 'url'],
	['id,title,description,images', `1,T,Words,${A}|${B}`, 'description', 'images']
])('the columns of %s are guessed', async (header, row, description, image) => {
	const { layout } = await previewFile(await openConsole(), `${header}\n${row}`);
	expect([layout.description, layout.image]).toEqual([description, image]);
	expect(layout.tags).toEqual(header.includes('tags') ? ['tags'] : []);
});

test('the columns can be changed or refused, and an empty cell erases nothing', async () => {
	const client = await openConsole();
	const file = `id,tags,title,description,other,image\n1,a,T,<p>One</p>,Two,${A}`;
	await importFile(client, file, 'description=(none)&image=(none)');
	expect(await contentOf(client)).toEqual({ 1: [null, null] });
	await importFile(client, file, 'verbatim=true');
	expect(await contentOf(client)).toEqual({ 1: ['<p>One</p>', A] });
	const { result } = await importFile(client, file, 'description=other');
	expect(result.report.overwritten.examples).toMatchObject([{ field: 'description', to: 'Two' }]);
	await importFile(
		client,
		'id,tags,title,description,image\n1,a,T,,',
		'description=description&image=image'
	);
	expect(await contentOf(client)).toEqual({ 1: ['Two', A] });
});

test('an empty description gives way to its short form', async () => {
	const client = await openConsole();
	await importFile(
		client,
		'ID,Name,Tags,Short description,Description\n1,A,a,Brief,Long\n2,B,a,<b>Soft</b>,\n3,C,a,Warm,<p></p>\n4,D,a,,'
	);
	expect(await contentOf(client)).toEqual({
		1: ['Long', null],
		2: ['Soft', null],
		3: ['Warm', null],
		4: [null, null]
	});
});

test('a title’s entities are decoded once, unless that is refused', async () => {
	const client = await openConsole();
	const titles = async () => (await client.read('/api/items')).map(({ title }) => title).sort();
	const written = ['AT&T', 'It&#8217;s &amp;amp;', 'a <b> c', 'copy&paste'];
	const file = JSON.stringify(
		written.map((rendered, id) => ({ id, title: { rendered }, tags: ['a'] }))
	);
	await importFile(client, file, 'entities=false');
	expect(await titles()).toEqual(written);
	await importFile(client, file);
	expect(await titles()).toEqual(written.with(1, 'It’s &amp;'));
	const exported = await (await client.fetch('/api/export?format=csv')).text();
	expect((await previewFile(client, exported)).items_changed).toBe(0);
});

test('our export keeps its markup after its tags were retyped with commas', async () => {
	const client = await openConsole();
	await importFile(
		client,
		'type,ref,title,url,tags,description,image_url\nitem,1,T,,"a, b",<b>x</b>,'
	);
	expect(await contentOf(client)).toEqual({ 1: ['<b>x</b>', null] });
});

test('a shop’s rows for variants and pictures make one item, in CSV, a workbook or JSON', async () => {
	const rows = [
		['Handle', 'Title', 'Body (HTML)', 'Tags', 'Variant Image', 'Image Src', 'Image Alt Text'],
		['mug', 'Mug', '<p>Holds <em>tea</em></p>', 'kitchen', B, A, 'A mug'],
		['mug', '', '', '', B, '', ''],
		['mug', '', '', '', '', B, 'Its handle']
	];
	const images = [A, B].map((src, id) => ({ id, name: 'Mug', src }));
	const products = [
		{ handle: 'mug', title: 'Mug', body_html: rows[1][2], tags: 'kitchen', images }
	];
	for (const file of [
		rows.join('\n'),
		await workbook({ Products: rows }),
		JSON.stringify({ products })
	]) {
		const client = await openConsole();
		await importFile(client, file);
		expect(await contentOf(client)).toEqual({ mug: ['Holds tea', A] });
	}
});

test('what is cut or left out is noted once, and costs no row', async () => {
	const client = await openConsole();
	const long = `<p>${'<b>word</b> '.repeat(30_000)}</p>`;
	const records = [long, long, 'a\0b'].map((description, id) => {
		return { id, title: `T${id}`, tags: ['a'], description, image: id ? A : 'a.jpg' };
	});
	const { report } = (await importFile(client, JSON.stringify(records))).result;
	expect(report.problem_count).toBe(0);
	expect(report.notes).toEqual([
		'Of a longer description, the first 10,000 characters are kept.',
		'Pictures that are not given as web addresses were left out.'
	]);
	const kept = 'word '.repeat(2_000).trim();
	expect(await contentOf(client)).toEqual({ 0: [kept, null], 1: [kept, A], 2: ['a\uFFFDb', A] });
});

const post = (id, inner, type = 'post') =>
	`<item><title>T${id}</title><wp:post_id>${id}</wp:post_id><wp:post_type>${type}</wp:post_type>${inner}</item>`;
const meta = (key, value) =>
	`<wp:postmeta><wp:meta_key>${key}</wp:meta_key><wp:meta_value><![CDATA[${value}]]></wp:meta_value></wp:postmeta>`;
const TEXT =
	'<content:encoded><![CDATA[[gallery]Use &lt;b&gt;\n\nor <em>not</em>]]></content:encoded>';

test.each([
	[
		'a WordPress export',
		`<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>
		${post(1, `${TEXT}<excerpt:encoded><![CDATA[<p></p>]]></excerpt:encoded>${meta('_edit_last', 8)}${meta('_thumbnail_id', 9)}${meta('views', 8)}`)}
		${post(2, `${TEXT}<excerpt:encoded>Short</excerpt:encoded>${meta('_thumbnail_id', 7)}`)}
		${post(8, `<wp:attachment_url>${B}</wp:attachment_url>`, 'attachment')}
		${post(9, `<wp:attachment_url>${A}</wp:attachment_url>`, 'attachment')}</channel></rss>`,
		{ 1: ['Use <b>\n\nor not', A], 2: ['Short', null] }
	],
	[
		'a Ghost export',
		JSON.stringify({
			posts: [
				{ id: 1, title: 'T1', html: '<p>Long</p>', feature_image: A },
				{
					id: 2,
					title: 'T2',
					html: '<p>Long</p>',
					custom_excerpt: 'Short',
					feature_image: '__GHOST_URL__/a.jpg'
				}
			],
			posts_tags: []
		}),
		{ 1: ['Long', A], 2: ['Short', null] }
	],
	[
		'bookmarks',
		`<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><A HREF="a:1">T1</A>
		<DD>Use &lt;b&gt;x&lt;/b&gt;<br>or <a href="a:9">this</a><script>no()</script> one
		<DT><A HREF="a:2">T2</A><DT><H3>Folder</H3><DD>The folder’s<DL><DT><A HREF="a:3">T3</A><DD>Last`,
		{ 'a:1': ['Use <b>x</b>\nor this one', null], 'a:2': [null, null], 'a:3': ['Last', null] }
	],
	[
		'RIS',
		'TY  - JOUR\nID  - 1\nTI  - T1\nAB  - If p < 0.05\n  in <i>E. coli</i>\nAB  - More\nER  - \nTY  - JOUR\nID  - 2\nTI  - T2\nN2  - Older\nER  - \n',
		{ 1: ['If p < 0.05 in E. coli\n\nMore', null], 2: ['Older', null] }
	]
])('the descriptions and pictures of %s are read', async (_, file, content) => {
	const client = await openConsole();
	await importFile(client, file);
	expect(await contentOf(client)).toEqual(content);
});

test('an export whose line ends were changed by saving it imports as no change', async () => {
	const api = await openConsole();
	await api.operate({ kind: 'save_item', ref: 'a', title: 'A', description: 'One\nTwo\r\nThree' });
	const file = await (await api.fetch('/api/export?format=csv')).text();
	expect((await previewFile(api, file.replace(/\r?\n/g, '\r\n'))).items_changed).toBe(0);
});
