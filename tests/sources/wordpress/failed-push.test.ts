import { http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { mockNetwork, network } from '../../support/network';
import { migratedStore } from '../../support/store';
import { connect, fakeSite } from './support';

mockNetwork();

/** A merge that the site carries out, though `reply` is all that comes back. */
async function pushAnswered(reply, environment) {
	const site = fakeSite();
	const [js, javascript] = [site.addTag('js').id, site.addTag('javascript').id];
	const post = site.addPost({ title: 'One', tags: [js] });
	site.addPost({ title: 'Two', tags: [javascript] });
	const blog = await connect(site.login, environment);
	await blog.pull();
	const merge = await blog.client.merge(['js'], 'javascript');
	const spoil = ({ request }) => site.respond(request).then(() => reply(request));
	network.use(http.post(`${site.url}/*`, spoil, { once: true }));
	const failed = await blog.client.attempt(blog.pushing);
	expect(failed).toMatchObject({ errorCode: 'SOURCE_UNREACHABLE' });
	expect(post.tags).toEqual([javascript]);
	return { ...blog, site, js, post, merge, failed };
}

test('after a lost reply, the next push finishes and repeats nothing', async () => {
	const { site, push, waiting } = await pushAnswered(() => HttpResponse.error());
	await push();
	expect(site.calls.filter(({ isBatched }) => isBatched)).toHaveLength(1);
	expect(await waiting()).toBe(0);
});

test('after a lost reply, an undo outlasts a pull and is then pushed', async () => {
	const { client, js, post, merge, pull, push, library } = await pushAnswered(() =>
		HttpResponse.error()
	);
	await client.undo(merge);
	await pull();
	expect(await library()).toEqual({ One: ['js'], Two: ['javascript'] });
	await push();
	expect(post.tags).toEqual([js]);
});

test('the password is in no reply, log, trace or history, though the site echoes it', async () => {
	const { site, client, created, failed } = await pushAnswered(
		({ headers }) => {
			const basic = headers.get('authorization').slice('Basic '.length);
			return HttpResponse.text(`Echo of ${basic} and ${atob(basic)}`, { status: 502 });
		},
		await migratedStore()
	);
	const trace = async () =>
		JSON.stringify(await client.send(`/api/support/${failed.correlationId}`));
	await expect.poll(trace, { timeout: 10_000 }).toContain('Echo of');
	const lists = [await client.read('/api/sources'), await client.read('/api/operations')];
	const shown = JSON.stringify([created, failed, lists, client.logs, await trace()]);
	expect(shown).not.toContain(site.login.password);
	expect(shown).not.toContain(btoa(`admin:${site.login.password}`));
});
