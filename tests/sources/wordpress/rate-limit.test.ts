import { expect, test } from 'vitest';
import { mockNetwork } from '../../support/network';
import { fail } from './fake/answers';
import { edits, everyItem, fakeSite, newContext, read, refusal, write } from './support';

mockNetwork();

const limited = (headers) => ({ ...fail(429, 'too_many_requests'), headers });
const isSave = ({ method, route }) => method === 'POST' && route.startsWith('/wp/v2/posts/');

function siteToTag() {
	const site = fakeSite();
	const js = site.addTag('js').id;
	const posts = [site.addPost(), site.addPost(), site.addPost()];
	const all = edits(Object.fromEntries(posts.map(({ id }) => [id, { add: [`${js}`] }])));
	const context = newContext();
	const tag = async () => [
		...(await write(site.login, (writer) => writer.editItems(all), context)).values()
	];
	return { site, js, posts, context, tag };
}

test.each([
	[{ 'retry-after': '600' }, [600_000, 600_000]],
	[
		{ 'retry-after': 'Wed, 01 Jan 2020 00:01:00 GMT', date: 'Wed, 01 Jan 2020 00:00:30 GMT' },
		[30_000, 30_000]
	],
	[{}, [2_000, 4_000]]
])('a read waits as %o asks, and goes on', async (headers, waits) => {
	const { site, context } = siteToTag();
	const replies = [limited(headers), limited(headers)];
	site.intercept = ({ query }) => query.page && replies.pop();
	expect(await read(site.login, everyItem, context)).toHaveLength(3);
	expect(context.waits).toEqual(waits);
});

test.each([
	['a batch', ({ route }) => route === '/batch/v1', true],
	['one save in a batch', isSave, true],
	['a save sent alone', isSave, false]
])(
	'after %s is turned away, what was done during the wait survives',
	async (_, isHit, hasBatches) => {
		const { site, js, posts, context, tag } = siteToTag();
		const news = site.addTag('news').id;
		const replies = [limited({ 'Retry-After': '90' })];
		site.intercept = (call) => {
			if (!hasBatches && call.route === '/batch/v1') return fail(404, 'rest_no_route');
			return isHit(call) ? replies.pop() : undefined;
		};
		context.wait = async (milliseconds) => {
			context.waits.push(milliseconds);
			posts[0].tags.push(news);
		};
		expect([await tag(), context.waits]).toEqual([[], [90_000]]);
		expect(posts.map(({ tags }) => tags)).toEqual([[news, js], [js], [js]]);
	}
);

test('a post that gains an autosave during a wait is left', async () => {
	const { site, js, posts, context, tag } = siteToTag();
	const replies = [limited({ 'retry-after': '90' })];
	site.intercept = ({ route }) => (route === '/batch/v1' ? replies.pop() : undefined);
	context.wait = async () => site.addAutosave(posts[0]);
	expect(await tag()).toEqual([refusal(/unsaved/)]);
	expect(posts.map(({ tags }) => tags)).toEqual([[], [js], [js]]);
});

test('a site that allows one call after each wait is written to all the same', async () => {
	const { site, js, posts, context, tag } = siteToTag();
	let turns = 1;
	site.intercept = ({ isBatched }) =>
		isBatched || turns-- > 0 ? undefined : limited({ 'retry-after': '1' });
	context.wait = async () => (turns = 1);
	expect([await tag(), posts.map(({ tags }) => tags)]).toEqual([[], [[js], [js], [js]]]);
});

test.each(['1', '86400'])(
	'a site that never relents, with a wait of %s s, fails the write',
	async (seconds) => {
		const { site, tag } = siteToTag();
		site.intercept = ({ method }) =>
			method === 'POST' ? limited({ 'retry-after': seconds }) : undefined;
		await expect(tag()).rejects.toMatchObject({ code: 'SOURCE_BUSY' });
	}
);
