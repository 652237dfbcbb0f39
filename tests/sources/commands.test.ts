import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { launch, temporaryFolder } from '../launcher/support';
import { openConsole } from '../support/app';
import { mockNetwork } from '../support/network';
import { connect, fakeSite } from './wordpress/support';

beforeAll(ensureBuilt, 300_000);
mockNetwork();

async function tagwright(settings, ...args) {
	const command = launch(settings, [process.execPath, 'build/cli.js', ...args]);
	return { ...(await command.ended), output: command.lines.join('\n') };
}

/** The command for a console in this process, where the fake site can be reached. */
async function commandFor(client) {
	const server = createServer(async (request, response) => {
		const { method, url, headers } = request;
		const body = method === 'POST' ? await buffer(request) : undefined;
		const reply = await client.fetch(url, {
			method,
			body,
			headers: { ...headers, host: 'localhost:3000' }
		});
		response
			.writeHead(reply.status, [...reply.headers].flat())
			.end(Buffer.from(await reply.arrayBuffer()));
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close());
	return (...args) => tagwright({ PORT: `${server.address().port}` }, ...args);
}

async function blogOf(posts) {
	const site = fakeSite();
	for (const [title, name] of Object.entries(posts))
		site.addPost({ title, tags: [site.addTag(name).id] });
	const blog = await connect(site.login);
	return { ...blog, site, run: await commandFor(blog.client) };
}

const says = (text) => expect.stringMatching(text);

test('a site is pulled and pushed by name, and a dry run changes nothing', async () => {
	const { site, client, library, run } = await blogOf({
		One: 'js',
		Two: 'javascript',
		Three: 'sale'
	});
	expect(await run('pull', 'blog', '--dry-run')).toMatchObject({
		code: 0,
		output: says('3 new items')
	});
	expect(await library()).toEqual({});
	expect(await run('pull', 'BLOG')).toMatchObject({ code: 0, output: says('3 new items') });

	await client.merge(['js'], 'javascript');
	expect(await run('push', 'Blog', '--dry-run')).toMatchObject({
		code: 0,
		output: says(/change 1 item.*“One”.*“js”.*“last modified” time/s)
	});
	expect(await run('push', 'Blog', '--dry-run', '--delete-empty-tags')).toMatchObject({
		output: says(/Tags deleted in the source \(1\):\s+“js”.*id cannot come back/s)
	});
	expect(site.calls.filter(({ method }) => method !== 'GET')).toEqual([]);

	await client.rename('sale', '50%ad');
	const pushed = await run('push', 'Blog', '--delete-empty-tags');
	expect(pushed).toMatchObject({ code: 3, errors: says(/“Three”.*WordPress removes/) });
	expect(site.tags.map(({ name }) => name)).toEqual(['javascript', 'sale']);
});

test('a pull that would delete most items fails with its correlation ID until confirmed', async () => {
	const { site, pull, library, run } = await blogOf({ One: 'js' });
	await pull();
	site.posts = [];
	expect(await run('pull', 'Blog', '--dry-run')).toMatchObject({
		code: 1,
		errors: says('--confirm-deletions')
	});
	expect(await run('pull', 'Blog')).toMatchObject({
		code: 1,
		errors: says(/Correlation ID [0-9a-f-]{36}.*--confirm-deletions/s)
	});
	expect(await run('pull', 'Blog', '--confirm-deletions')).toMatchObject({ code: 0 });
	expect(await library()).toEqual({});
	expect(await run('pull', 'Shop')).toMatchObject({ code: 1, errors: says(/“Shop”.*“Blog”/) });
});

test('a file source is pulled by import and pushed by saving its file', async () => {
	const client = await openConsole();
	const run = await commandFor(client);
	const file = join(temporaryFolder(), 'shop.csv');
	writeFileSync(file, 'id,title,tags\n1,Cap,red\n2,Hat,blue\n');
	expect(
		await run('import', file, '--source', 'Shop', '--item-type', 'product', '--separator', 'comma')
	).toMatchObject({
		code: 0
	});
	expect(await client.library('type=product')).toEqual({ 1: ['red'], 2: ['blue'] });
	expect(await run('pull', 'shop')).toMatchObject({ code: 2, errors: says('tagwright import') });
	expect(await run('push', 'shop')).toMatchObject({ code: 2, errors: says('--output') });

	await client.rename('red', 'crimson');
	await run('push', 'shop', '--output', file);
	expect(readFileSync(file, 'utf8')).toBe('id,title,tags\n1,Cap,crimson\n2,Hat,blue\n');
	expect((await run('push', 'shop', '-o', '-', '--only-changed')).output).toBe(
		'id,title,tags\n1,Cap,crimson'
	);

	await client.rename('blue', 'blue, dark');
	const refused = { code: 3, errors: says(/“Hat”.*blue, dark/) };
	expect(await run('push', 'shop', '--dry-run')).toMatchObject(refused);
	expect(await run('push', 'shop', '-o', file)).toMatchObject(refused);

	writeFileSync(file, 'id,title,tags\n3,Bag,green\n');
	await run('import', file, '--source', 'Shop', '--complete', '--confirm-deletions');
	expect(await client.library()).toEqual({ 3: ['green'] });
});

test('an import can replace the tags of the items that it names', async () => {
	const client = await openConsole();
	await client.seed({ 1: ['red'] });
	const file = join(temporaryFolder(), 'items.csv');
	writeFileSync(file, 'id,title,tags\n1,Cap,blue\n');
	await (
		await commandFor(client)
	)('import', file, '--mode', 'replace');
	expect(await client.library()).toEqual({ 1: ['blue'] });
});

test.each([
	[['pull'], /Name one source/],
	[['import', 'a.csv', '--complete'], /--complete needs --source/],
	[['import', 'a.csv', '--mode', 'swap'], /add or replace/]
])('%j is wrong usage', async (args, reason) => {
	expect(await tagwright({}, ...args)).toMatchObject({ code: 2, errors: says(reason) });
});

test('a dry run and a result say what rules do', async () => {
	const { client, run } = await blogOf({ One: '#JS' });
	await client.seed({ 1: ['js', 'web'] });
	await client.operate({ kind: 'save_rule', steps: [{ strip_start: '#' }] });
	await client.operate({ kind: 'save_rule', when: { tag: ['js'] }, add: ['web'] });
	const file = join(temporaryFolder(), 'items.csv');
	writeFileSync(file, 'id,title,tags\n2,Cap,#JS\n');
	const details = `1 new name:\n  When an item has “js”, add “web”: 1 item\n  “#JS” to “JS”`;
	expect(await run('pull', 'Blog', '--dry-run')).toMatchObject({
		output: says(`Rules will change 1 item and tidy ${details}`)
	});
	expect(await run('import', file, '--separator', 'comma')).toMatchObject({
		output: says(`Rules changed 1 item and tidied ${details}`)
	});
});
