import { expect, test } from 'vitest';
import { openConsole } from '../support/app';
import { importFile, previewFile, readTags, upload } from './support';

test('every way of writing a list of tags is recognised', async () => {
	const admin = await openConsole();
	const files = {
		commas: 'id,tags\n1,"red, blue"\n2,blue',
		semicolons: 'id,tags\n1,red; blue;\n2,blue',
		pipes: 'id,tags\n1,red|blue\n2,blue',
		spaces: 'id,tags\n1,red blue\n2,blue\n1,red',
		lines: 'id,tags\n1,"red\nblue"\n2,blue',
		angles: 'id,tags\n1,<red><blue>\n2,<blue>',
		'Python lists': `id,tags\n1,"['red', 'blue']"\n2,['blue']`,
		'Python dictionaries': `id,genres\n1,"[{'id': 1, 'name': 'red'}, {'id': None, 'name': 'blue'}]"\n2,[{'name': 'blue'}]`,
		'PostgreSQL arrays': 'id,tags\n1,"{red,blue}"\n2,{blue}',
		'one to a row': 'id,tag\n1,red\n2,blue\n1,blue',
		'numbered columns': 'id,Tag 1,Tag 2\n1,red,blue\n2,blue',
		'repeated columns': 'id,Labels,Labels\n1,red,blue\n2,,blue'
	};
	for (const [name, file] of Object.entries(files)) {
		expect.soft(await readTags(admin, file), name).toEqual({ 1: ['red', 'blue'], 2: ['blue'] });
	}
});

test('a separator inside a name does not split it', async () => {
	const admin = await openConsole();
	for (const file of [
		'id,tag\ni1,"salt, coarse"',
		'id,tags\ni1,"salt, coarse|"',
		'id,tags\ni1,"salt\\, coarse"',
		'id,tags\ni1,"""salt, coarse"","',
		`id,tags\ni1,"['salt, coarse']"`
	]) {
		expect.soft(await readTags(admin, file), file).toEqual({ i1: ['salt, coarse'] });
	}
	expect(await readTags(admin, 'id,tags\n1,machine learning\n2,deep learning\n3,art')).toEqual({
		1: ['machine learning'],
		2: ['deep learning'],
		3: ['art']
	});
});

test('the columns of other products’ exports are found', async () => {
	const admin = await openConsole();
	for (const [file, layout] of [
		[
			'Handle,Title,Product Category,Type,Tags,Variant SKU,Image Src\nmug,Mug,Home > Cups,Cup,"a, b",M1,https://x.example/1\nmug,,,,,M2,',
			{ ref: 'Handle', title: 'Title', tags: ['Tags'], separator: 'comma' }
		],
		[
			'ID,Type,SKU,Name,Categories,Tags,External URL\n4,simple,M1,Mug,Home,"a, b",',
			{ ref: 'ID', title: 'Name', tags: ['Tags'] }
		],
		[
			'Key,Item Type,Publication Title,Title,Url,Manual Tags,Automatic Tags\nK1,book,P,T,https://x.example,,"Art, Modern; b"',
			{ ref: 'Key', title: 'Title', url: 'Url', tags: ['Automatic Tags'], separator: 'semicolon' }
		],
		[
			'Book Id,Title,ISBN,Bookshelves with positions,Bookshelves\n7,T,"=""01""",a (#1),"a, b"',
			{ ref: 'Book Id', title: 'Title', tags: ['Bookshelves'] }
		],
		[
			'title,url,time_added,tags,status\nT,https://x.example,1,a|b,unread',
			{ ref: 'url', title: 'title', url: 'url', separator: 'pipe' }
		],
		[
			'[{"href": "https://x.example", "description": "T", "hash": "f", "tags": "a b-c"}]',
			{ ref: 'href', title: 'description', separator: 'space' }
		],
		['userId,bookId,tag\n1,1,a\n1,1,b', { ref: 'bookId', separator: 'none' }],
		['category_id,title,tags\n1,A,x\n1,B,y', { ref: 'title' }],
		['id,categories\n1,cs.AI stat.ML\n2,cs.AI', { separator: 'space' }],
		['id,tags\n1,Young Adult Fiction\n2,Fiction', { separator: 'comma' }],
		['id,tags\n1,very old films\n1,films', { separator: 'comma' }],
		['bookId,tag,count\n1,a,3\n2,b,1', { ref: 'bookId' }],
		[`id,tags\n1,${'a.b.c '.repeat(40)}x`, { separator: 'space' }],
		['name,paid,keywords\nA,1,x', { ref: 'name', tags: ['keywords'] }],
		['id,title,Stoffe\n1,A,x|y', { tags: ['Stoffe'] }]
	]) {
		const found = (await previewFile(admin, file)).layout;
		expect.soft(found, file).toMatchObject({ content: 'items', ...layout });
		expect.soft(found.type, file).toBeUndefined();
	}
});

test('where the layout is unclear, the refusal names the option that settles it', async () => {
	const admin = await openConsole();
	for (const [file, query, field] of [
		['shopId,bookId,tag\n1,1,a\n1,1,b', '', 'ref'],
		['id,colour,size\n1,red,large', '', 'tags'],
		['python\njava', '', 'header'],
		['id,tags\n1,a', 'title=heading', 'title']
	]) {
		const refusal = await upload(admin, file, query);
		expect(refusal).toMatchObject({ status: 400, details: [{ field, layout: { format: 'csv' } }] });
	}
	const file = 'a,b,c\n1,x/y,z';
	expect(await readTags(admin, file, 'ref=A&tags=b&tags=c&separator=/')).toEqual({
		1: ['x', 'y', 'z']
	});
	expect(await readTags(admin, 'trip,place\n1,Madrid', 'ref=trip&tags=place')).toEqual({
		1: ['Madrid']
	});
	expect(await readTags(admin, 'id,tag\n1,x y', 'separator=%20')).toEqual({ 1: ['x', 'y'] });
	expect(await readTags(admin, '1,x', 'header=0&ref=Column 1&tags=Column 2')).toEqual({ 1: ['x'] });
});

test('rows that repeat an id add up, and their empty cells erase nothing', async () => {
	const admin = await openConsole();
	await importFile(
		admin,
		'id,type,title,url,tags\n1,book,One,https://x.example,a\n2,book,Two,,A\n1,,,,b'
	);
	await importFile(admin, 'id,type,title,url,tags\n1,book,,,c\n1,film,Film,,d');
	expect(await admin.read('/api/items?ref=1&sort=type,asc')).toMatchObject([
		{
			type: 'book',
			title: 'One',
			url: 'https://x.example',
			tags: [{ text: 'a' }, { text: 'b' }, { text: 'c' }]
		},
		{ type: 'film', title: 'Film', tags: [{ text: 'd' }] }
	]);
});

test('the guard apostrophe comes off our own exports, and off nobody else’s text', async () => {
	const admin = await openConsole();
	const own = `\uFEFFtype,ref,title,url,tags\r\nitem,'=1,"''90s\r\nmix",,"[""a|b, c"",""=x""]"\r\nitem,2,'90s,,[]`;
	expect((await previewFile(admin, own)).sample).toMatchObject([
		{ ref: '=1', title: "'90s\r\nmix", tags: ['a|b, c', '=x'] },
		{ ref: '2', title: "'90s", tags: [] }
	]);
	expect(await readTags(admin, "id,tag\n1,'@home'")).toEqual({ 1: ["'@home'"] });
});
