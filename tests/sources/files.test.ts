import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';
import { migratedStore } from '../support/store';

const WEEK_1 = [
	'SKU,Name,Price,Tags',
	'1,Hoodie,"1,200.00","js, Clothing > Hoodies, R&amp;D"',
	'2,Cap,9.50,"javascript, js"',
	'3,Mug,4,JS',
	''
].join('\r\n');
const CURATED = WEEK_1.replace('"js,', '"javascript,')
	.replace(', js"', '"')
	.replace(',JS', ',javascript');

async function openShop(first = WEEK_1, query = '', environment) {
	const api = await openConsole(environment);
	const send = (body, more = '') =>
		api.send(`/api/imports?source=Shop&filename=shop.csv&${more}`, { method: 'POST', body });
	const pull = async (body, more) => {
		const reply = await send(body, more);
		expect(reply.userMessage).toBeUndefined();
		return api.finished(reply.data);
	};
	const { id } = (await pull(first, query)).result.source;
	const download = async (more = '') => (await api.fetch(`/api/sources/${id}/file${more}`)).text();
	return { api, id, send, pull, download, source: () => api.read(`/api/sources/${id}`) };
}

test('with no curation the file comes back as it was, and history has no push', async () => {
	const { api, id, download } = await openShop();
	expect(await download()).toBe(WEEK_1);
	expect((await api.fetch(`/api/sources/${id}/file`)).headers.get('content-disposition')).toContain(
		'"shop.csv"'
	);
	expect(await api.read('/api/operations')).toHaveLength(1);
	expect(await api.read('/api/items?type=Shop')).toHaveLength(3);
});

test('a download changes only the curated tags, which wait until a newer file shows them', async () => {
	const { api, id, pull, download, source } = await openShop();
	await api.merge(['js'], 'javascript');
	expect(await api.preview({ kind: 'push_source', source_id: id })).toMatchObject({
		items_changed: 3
	});
	expect(await download()).toBe(CURATED);
	expect(await download('?only=changed')).toMatch(
		/^SKU,Name,Tags\r\n1,Hoodie,"javascript, Clothing > Hoodies, R&amp;D"\r\n2,/
	);
	expect(await source()).toMatchObject({
		items_waiting: 3,
		last_push: { summary: 'Downloaded “Shop”: 3 changed items' },
		file: { downloaded_at: expect.any(String) }
	});
	expect((await pull(CURATED)).result.items_changed).toBe(0);
	expect((await source()).items_waiting).toBe(0);
});

test('next week’s export brings what is new, and the curation stays', async () => {
	const { api, pull, download } = await openShop();
	await api.merge(['js'], 'javascript');
	await api.operate({ kind: 'tag_items', filter: {}, remove: ['R&D'] });
	await pull(WEEK_1.replace('9.50,"', '11,"sale, ') + '4,Pen,2,js\r\n');
	expect(await api.library()).toEqual({
		1: ['Hoodies', 'javascript'],
		2: ['javascript', 'sale'],
		3: ['javascript'],
		4: ['javascript']
	});
	expect(await download()).toContain(
		'2,Cap,11,"sale, javascript"\r\n3,Mug,4,javascript\r\n4,Pen,2,javascript\r\n'
	);
});

test.each([
	['was loaded', CURATED],
	['was never loaded', WEEK_1]
])('an undo stands against the next file when the download %s', async (_, next) => {
	const { api, pull, download } = await openShop();
	const before = await api.library();
	const merge = await api.merge(['js'], 'javascript');
	await download();
	await api.undo(merge);
	expect(await download('?only=changed')).toContain('3,Mug,JS');
	await pull(next);
	expect(await api.library()).toEqual(before);
	expect(await download()).toBe(WEEK_1);
});

test('missing items are kept unless the file is complete, whole and confirmed', async () => {
	const { api, pull, send, source } = await openShop();
	const onlyMug = 'SKU,Name,Price,Tags\n3,Mug,4,JS\n';
	await pull(onlyMug);
	await api.rename('javascript', 'ecmascript');
	expect([Object.keys(await api.library()), (await source()).items_waiting]).toEqual([
		['1', '2', '3'],
		1
	]);
	const broken = await pull(`${onlyMug}1,"Hoodie\n`, 'complete=true');
	expect(broken.result.report.notes.join()).toContain(
		'items that are missing from this file are not deleted'
	);
	const refusal = await send(onlyMug, 'complete=true');
	expect(refusal.errorCode ?? (await api.finished(refusal.data)).error.errorCode).toBe(
		'SOURCE_MOSTLY_GONE'
	);
	const deletion = await pull(onlyMug, 'complete=true&confirm_deletions=true');
	expect(Object.keys(await api.library())).toEqual(['3']);
	await api.undo(deletion);
	expect(Object.keys(await api.library())).toHaveLength(3);
});

test('an export whose tag column is empty gets the tags that were given here', async () => {
	const { api, download } = await openShop('id,title,tags\n1,One,\n');
	await api.operate({ kind: 'tag_items', filter: {}, add: ['new'], create_missing: true });
	expect(await download()).toBe('id,title,tags\n1,One,new\n');
});

test('a newer file is read as the first was', async () => {
	const { api, pull } = await openShop('a;b;c\n1;x|y;One\n', 'ref=a&tags=b&title=c');
	await pull('a;b;c\n1;x, z;One\n');
	expect(await api.library()).toEqual({ 1: ['x, z'] });
});

test('a name that the separator cannot hold is listed, and never split', async () => {
	const { api, id, download } = await openShop();
	await api.rename('javascript', 'java, script');
	expect(await download()).toBe(WEEK_1);
	expect(await api.read(`/api/sources/${id}/waiting`)).toMatchObject([
		{ refusal: expect.stringContaining('java, script') }
	]);
});

test('a preview makes no source, two sources never mix, and a vocabulary is none', async () => {
	const { api } = await openShop(WEEK_1, '', await migratedStore());
	const post = (query, body = WEEK_1) =>
		api.send(`/api/imports?${query}`, { method: 'POST', body });
	expect((await post('source=Other&dry_run=true')).data).toMatchObject({
		items_created: 3,
		total: 3,
		sample: [{}, {}, {}]
	});
	expect(await api.read('/api/sources')).toHaveLength(1);
	expect(await post('source=Other&item_type=Shop')).toMatchObject({
		errorCode: 'SOURCE_TYPE_TAKEN'
	});
	expect(await post('source=Words', 'name,description\na,b\n')).toMatchObject({ status: 400 });
	await api.finished((await post('source=Other', 'id,type,tags\n1,post,a\n2,page,b\n')).data);
	expect(await api.read('/api/items?type=Other')).toHaveLength(2);
	expect((await sql`select from import_batch`.execute(api.app.db)).rows).toEqual([]);
});

test('items of several types that share an id stay apart', async () => {
	const file = 'id,type,tags\n1,post,a\n1,page,b\n';
	const { api, download } = await openShop(file);
	await api.rename('b', 'c');
	expect(await download()).toBe(file.replace(',b', ',c'));
});

test('an editor may keep, update, download and remove a file source', async () => {
	const { api, id } = await openShop(WEEK_1, '', await migratedStore());
	const editor = api.as(EDITOR);
	const { data } = await editor.send('/api/imports?source=shop', { method: 'POST', body: CURATED });
	await editor.undo(await editor.finished(data));
	expect(await (await editor.fetch(`/api/sources/${id}/file`)).text()).toBe(WEEK_1);
	expect(await editor.send(`/api/sources/${id}`, { method: 'DELETE' })).toMatchObject({
		status: 200
	});
	expect((await sql`select from source_file`.execute(api.app.db)).rows).toEqual([]);
});

test('mode=replace gives the file’s items exactly its ordinary tags, undoably', async () => {
	const api = await openConsole();
	await api.seed({ 1: ['a', 'b', '$featured'], 2: ['a'], 3: ['a'] });
	const before = await api.library();
	const post = (body) => api.send('/api/imports?mode=replace', { method: 'POST', body });
	const replacing = await api.finished((await post('id,tags\n1,"b,c"\n2,\n')).data);
	expect(await api.library()).toEqual({ 1: ['$featured', 'b', 'c'], 2: [], 3: ['a'] });
	await api.undo(replacing);
	expect(await api.library()).toEqual(before);
	expect(await post('id,title\n1,One\n')).toMatchObject({ errorCode: 'IMPORT_UNCLEAR' });
});

test('a row that is rejected or cut short takes no tag off', async () => {
	const { api, pull } = await openShop('id,title,tag\n1,A,js\n1,A,web\n2,B,news\n');
	const before = await api.library();
	expect(
		(await pull('id,title,tag\n1,A,js\n1,A,web,oops\n2,B,news\n')).result.report.notes.join()
	).toContain('tags that are missing from this file are not removed');
	await pull('id,title,tag\n1,A,js\n1,A,web\n2,B');
	expect(await api.library()).toEqual(before);
});

test('text that cannot be stored is left out with a warning', async () => {
	const { api } = await openShop('[{"id": 1, "title": "\\ud800", "tags": ["a\\u0000b", "fine"]}]');
	expect(await api.library()).toEqual({ 1: ['fine'] });
});

test('after two names are swapped, the source’s next edit is taken to mean the right tag', async () => {
	const { api, pull, download, source } = await openShop('id,tags\n1,"a,b"\n');
	await api.operate({
		kind: 'tidy_tags',
		tag_filter: {},
		steps: ['ac', 'ba', 'cb'].map(([find, replace]) => ({ find, replace }))
	});
	await download();
	expect((await source()).items_waiting).toBe(0);
	await pull('id,tags\n1,a\n');
	expect(await api.library()).toEqual({ 1: ['a'] });
});

test('a tag that is restored goes back into the row that it left empty', async () => {
	const file = 'id,tag,note\n1,js,x\n1,web,y\n';
	const { api, pull, download } = await openShop(file);
	const retirement = await api.retire(['js']);
	await pull(await download());
	await api.undo(retirement);
	expect(await download()).toBe(file);
});

test('undoing an update brings the earlier file back, with the changes that wait for it', async () => {
	const { api, pull, download, source } = await openShop('id,tags\n1,a\n2,b\n');
	await api.rename('a', 'c');
	const wrong = await pull('id,tags\n1,z\n2,a\n3,a\n');
	const undo = await api.undo(wrong);
	expect([await download(), (await source()).items]).toEqual(['id,tags\n1,c\n2,b\n', 2]);
	await api.undo(undo);
	expect(await download()).toBe('id,tags\n1,z\n2,c\n3,c\n');
});

test('only the last ten files before the latest are kept', async () => {
	const { api, pull } = await openShop('id,tags\n1,a\n', '', await migratedStore());
	for (let week = 0; week < 11; week++) await pull('id,tags\n1,a\n');
	const { rows } = await sql`select distinct file_id from source_file`.execute(api.app.db);
	expect(rows).toHaveLength(11);
});

test('an edit to an item that the latest file leaves out waits, and says why', async () => {
	const { api, id, pull, download } = await openShop('id,tags\n1,a\n2,b\n');
	await api.operate({ kind: 'tag_items', filter: { tag: ['a'] }, add: ['b'] });
	await pull('id,tags\n2,b\n');
	expect(await api.read(`/api/sources/${id}/waiting`)).toMatchObject([
		{ item: { ref: '1' }, added: ['b'], refusal: expect.stringContaining('has no row') }
	]);
	await pull('id,tags\n1,a\n2,b\n');
	expect(await download()).toMatch(/^id,tags\n1,"a, ?b"\n2,b\n$/);
});

test.each([
	['one', (tag_id) => ({ kind: 'split_tag', tag_id, into: ['pycon', '2010'] })],
	['many', () => ({ kind: 'split_tags', tag_filter: {}, pattern: '(\\D+)(\\d+)' })]
])('a split of %s leads to the parts in an update and in an import', async (_, split) => {
	const { api, pull, download } = await openShop('id,tags\n1,"pycon2010,x"\n');
	const [tag_id] = await api.ids(['pycon2010']);
	await api.operate(split(tag_id));
	await pull('id,tags\n1,"pycon2010,x"\n2,pycon2010\n');
	expect(await download()).toBe('id,tags\n1,"pycon,2010,x"\n2,"pycon,2010"\n');
	const body = 'id,tags\n3,pycon2010\n';
	await api.finished((await api.send('/api/imports', { method: 'POST', body })).data);
	expect((await api.library())[3]).toEqual(['2010', 'pycon']);
});

test('the last file is read again for its descriptions, and a download is still known when it returns', async () => {
	const first = 'SKU,Name,Body,Tags\r\n1,Cap,<p>Warm</p>,"js, web"\r\n2,Mug,,javascript\r\n';
	const { api, pull, download, source } = await openShop('SKU,Name,Body,Tags\n1,Cap,,"js, web"');
	const description = async () => (await api.read('/api/items?ref=1'))[0].description;
	await pull(first);
	expect(await description()).toBeNull();
	const merge = await api.merge(['js'], 'javascript');
	const curated = await download();
	const before = await source();

	await api.undo(await pull('', 'reread=true'));
	expect([await description(), await source()]).toMatchObject([null, { file: before.file }]);
	await pull('', 'reread=true');
	expect(await description()).toBe('Warm');
	const { layout, ...facts } = before.file;
	expect(await source()).toMatchObject({
		items_waiting: 1,
		file: { ...facts, layout: { ...layout, description: 'Body' } }
	});

	await pull(curated);
	await api.undo(merge);
	expect(await download()).toBe(first);
	await pull(first.replace('Warm', 'Dry'));
	expect(await description()).toBe('Dry');
});
