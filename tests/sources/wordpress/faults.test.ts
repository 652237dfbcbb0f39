import { http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { mockNetwork, network } from '../../support/network';
import { fail, ok } from './fake/answers';
import { edits, everyItem, failure, fakeSite, named, read, refusal, write } from './support';

mockNetwork();

const times = (count, make) => Array.from({ length: count }, (_, index) => make(`n${index}`));
const ids = (records) => records.map(({ id }) => `${id}`);
const isSave = ({ method, route }) => method === 'POST' && route.startsWith('/wp/v2/posts/');

/** Posts that have the tag `from`, and a way to put `to` in its place. */
function siteToMerge(count = 1, values = {}) {
	const site = fakeSite();
	const [from, to] = [site.addTag('js').id, site.addTag('javascript').id];
	const posts = times(count, (title) => site.addPost({ title, tags: [from], ...values }));
	const edit = { replace: [{ from: `${from}`, to: `${to}` }] };
	const all = edits(Object.fromEntries(posts.map(({ id }) => [id, edit])));
	const merge = async () => [
		...(await write(site.login, (writer) => writer.editItems(all))).values()
	];
	return { site, from, to, posts, merge };
}

test('a read that fails once is repeated, and one that keeps failing is no deletion', async () => {
	const site = fakeSite();
	const refs = ids([site.addPost({ title: 'One' })]);
	const replies = [fail(503, 'busy')];
	site.intercept = ({ query }) => (query.include ? replies.pop() : undefined);
	expect(await read(site.login, (reader) => reader.items(refs))).toHaveLength(1);

	site.intercept = ({ query, route }) =>
		query.include ? ok([]) : /\d$/.test(route) ? fail(404, 'rest_no_route') : undefined;
	await expect(read(site.login, (reader) => reader.items(refs))).rejects.toMatchObject({
		code: 'SOURCE_MISMATCH'
	});
});

test('a post in a status that lists leave out is found, and an unasked sticky post is not', async () => {
	const site = fakeSite();
	site.hiddenStatuses.push('archived');
	const refs = ids([site.addPost({ title: 'Old', status: 'archived' })]);
	site.intercept = ({ query }) => query.include && ok([{ id: 99, status: 'publish', tags: [] }]);
	expect(await read(site.login, (reader) => reader.items(refs))).toMatchObject([{ title: 'Old' }]);
});

test('a read of posts ends when its last page has gone, but not when a page fails', async () => {
	const site = fakeSite();
	const [first] = times(101, (title) => site.addPost({ title }));
	site.intercept = ({ query }) => (query.page === '2' ? fail(500, 'broken') : undefined);
	await expect(read(site.login, everyItem)).rejects.toMatchObject({ code: 'SOURCE_UNREACHABLE' });
	site.intercept = ({ query }) => (query.page === '2' ? site.removePost(first.id) : undefined);
	expect(await read(site.login, everyItem)).toHaveLength(100);
});

test('no tag is missed when others are deleted between its pages', async () => {
	const site = fakeSite();
	const tags = times(250, (name) => site.addTag(name));
	site.intercept = ({ query }) => {
		if (query.offset > 0) for (const { id } of tags.slice(0, 5)) site.removeTag(id);
	};
	expect(ids(await read(site.login, (reader) => reader.tagRows()))).toEqual(ids(tags));
});

test('a write reads every tag once, and still sees what has changed since', async () => {
	const site = fakeSite();
	const [js, old] = [site.addTag('js'), site.addTag('old')];
	const rows = await write(site.login, async (writer) => {
		await writer.tagRows({ ids: [], names: ['js'] });
		await writer.createRows(named('css'));
		js.name = 'JS';
		site.removeTag(old.id);
		return writer.tagRows({ ids: ids([js, old]), names: ['css'] });
	});
	expect(rows.map(({ name }) => name).sort()).toEqual(['JS', 'css']);
	expect(site.calls.filter(({ query }) => query.offset)).toHaveLength(1);
});

test.each([
	['takes batches', () => undefined],
	[
		'has no batches',
		({ route }) => (route === '/batch/v1' ? fail(404, 'rest_no_route') : undefined)
	],
	['does not batch posts', ({ isBatched }) => isBatched && fail(400, 'rest_batch_not_allowed')]
])('a site that %s saves each post that it does not refuse', async (_, answerBatch) => {
	const { site, from, to, posts, merge } = siteToMerge(30);
	const locked = fail(403, 'locked', '<b>Locked</b> by Ann &amp; Bo.');
	site.intercept = (call) =>
		answerBatch(call) ?? (call.route === `/wp/v2/posts/${posts[0].id}` ? locked : undefined);
	expect(await merge()).toEqual([{ reason: 'WordPress refused it: Locked by Ann & Bo.' }]);
	expect(posts.map(({ tags }) => tags)).toEqual([[from], ...times(29, () => [to])]);
});

test.each([
	['is lost', () => HttpResponse.error()],
	['is a gateway’s time-out', () => HttpResponse.text('Too slow', { status: 504 })]
])('a write whose reply %s fails, and is not sent again', async (_, reply) => {
	const { site, merge } = siteToMerge();
	network.use(http.post(`${site.url}/*`, ({ request }) => site.respond(request).then(reply)));
	await expect(merge()).rejects.toMatchObject({ code: 'SOURCE_UNREACHABLE' });
	expect(site.calls.filter(isSave)).toHaveLength(1);
});

test('a tag is put back when its replacement is deleted during the save', async () => {
	const { site, from, to, posts, merge } = siteToMerge();
	site.intercept = (call) => (isSave(call) ? site.removeTag(to) : undefined);
	expect(await merge()).toEqual([refusal(/put back/)]);
	expect(posts[0].tags).toEqual([from]);
});

test('a tag that cannot be put back fails the write, naming the post', async () => {
	const { site, to, posts, merge } = siteToMerge();
	site.intercept = (call) => {
		if (isSave(call)) return call.body.tags.includes(to) ? site.removeTag(to) : fail(403, 'locked');
	};
	await expect(merge()).rejects.toMatchObject(failure('SOURCE_MISMATCH', `post ${posts[0].id}`));
});

test('a post in a status that lists leave out is saved too', async () => {
	const { site, to, posts, merge } = siteToMerge(1, { status: 'archived' });
	site.hiddenStatuses.push('archived');
	expect([await merge(), posts[0].tags]).toEqual([[], [to]]);
});

test('a name that the database fails on is refused, even when WordPress reports success', async () => {
	const site = fakeSite();
	const js = site.addTag('js');
	site.intercept = ({ isBatched, route }) =>
		isBatched && (/\d$/.test(route) ? ok(js) : fail(500, 'db_insert_error', 'No room.'));
	await write(site.login, async (writer) => {
		expect(await writer.createRows(named('😀'))).toEqual([refusal(/No room/)]);
		expect(await writer.renameRows([{ id: `${js.id}`, name: '😀' }])).toEqual([refusal(/kept/)]);
	});
});

test('a tag that a plugin offers in place of a new one is not used', async () => {
	const site = fakeSite();
	const twin = fail(400, 'term_exists', 'It exists.', { term_id: site.addTag('C').id });
	site.intercept = ({ isBatched }) => isBatched && twin;
	expect(await write(site.login, (writer) => writer.createRows(named('C#')))).toEqual([
		refusal(/“C”/)
	]);
});

test('a tag on a draft page is shared, and neither it nor an archived post’s is deleted', async () => {
	const site = fakeSite();
	site.taggedTypes.push('page');
	site.hiddenStatuses.push('archived');
	const tags = times(3, (name) => site.addTag(name));
	site.addPost({ type: 'page', status: 'draft', tags: [tags[0].id] });
	site.addPost({ status: 'archived', tags: [tags[1].id] });
	await write(site.login, async (writer) => {
		const uses = await writer.rowUses(ids(tags));
		expect(ids(tags).map((id) => uses.get(id))).toEqual([
			{ items: 0, isShared: true, usedBy: ['1 entry under Pages'] },
			{ items: 0, isShared: false, usedBy: ['1 post in the trash or hidden'] },
			{ items: 0, isShared: false, usedBy: [] }
		]);
		await writer.deleteRows(ids(tags));
	});
	expect(site.tags).toEqual(tags.slice(0, 2));
});

test.each(['recipe', 'page'])('no tag is deleted while a %s might use it unseen', async (type) => {
	const site = fakeSite();
	site.taggedTypes.push(type);
	site.intercept = ({ route }) => (route === '/wp/v2/pages' ? fail(403, 'forbidden') : undefined);
	const tags = times(2, (name) => site.addTag(name));
	site.addPost({ type, tags: [tags[0].id] });
	await write(site.login, async (writer) => {
		const uses = await writer.rowUses(ids(tags));
		expect(ids(tags).map((id) => uses.get(id).isShared)).toEqual([true, false]);
		await writer.deleteRows(ids(tags));
	});
	expect(site.tags).toEqual(tags);
});

test('no tag is deleted while the menus cannot be read', async () => {
	const site = fakeSite();
	site.intercept = ({ route }) => (route === '/wp/v2/menu-items' ? fail(403, 'no') : undefined);
	const tags = ids([site.addTag('js')]);
	const kept = await write(site.login, (writer) => writer.deleteRows(tags));
	expect([[...kept.values()], ids(site.tags)]).toEqual([[refusal(/menus/)], tags]);
});
