import { parse } from 'csv-parse/sync';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { spool } from '$lib/server/exchange/export/spool';
import { openConsole, openOwnConsole } from '../support/app';
import { importWhole, manyItems } from './support';

const json = async (client, query = '') =>
	(await client.fetch(`/api/export?format=json&${query}`)).json();
const csv = async (client, query = '') =>
	parse(await (await client.fetch(`/api/export?${query}`)).text(), { columns: true });
const refs = async (client, query) => (await json(client, query)).map(({ ref }) => ref);

const BLANK = { url: null, description: null, image_url: null };

test('with no filter it gives every item, and with one it gives what the list does', async () => {
	const client = await openConsole();
	await client.seed({ a: ['red', 'old'], b: ['red', '$archived'], c: [] });
	await client.retire(['old']);
	await client.as({ tenantId: 'other' }).save('theirs', ['red']);

	expect(await json(client)).toEqual([
		{ type: 'item', ref: 'a', title: 'a', ...BLANK, tags: ['red'] },
		{ type: 'item', ref: 'b', title: 'b', ...BLANK, tags: ['$archived', 'red'] },
		{ type: 'item', ref: 'c', title: 'c', ...BLANK, tags: [] }
	]);
	expect(await refs(client, 'include_archived=false')).toEqual(['a', 'c']);
	expect(await refs(client, 'tag=red')).toEqual(['a']);
	expect(await refs(client, 'tag=red&include_archived=true')).toEqual(['a', 'b']);
	expect(await refs(client, 'tag=unknown')).toEqual([]);
});

test('a CSV file has a byte order mark, a header, and no cell that runs as a formula', async () => {
	const client = await openConsole();
	const item = { ref: '-1', title: '=SUM(A1)', url: 'x;=1', tags: ['@a', 'b,"c"'] };
	await client.operate({ kind: 'save_item', ...item, create_missing: true });

	const response = await client.fetch('/api/export?format=csv');
	expect(response.headers.get('content-disposition')).toMatch(/^attachment.*items.*\.csv"$/);
	expect(Buffer.from(await response.arrayBuffer()).toString()).toBe(
		'\ufefftype,ref,title,url,tags,description,image_url\r\n' +
			String.raw`item,'-1,'=SUM(A1),"x;=1","[""@a"",""b,\""c\""""]",,` +
			'\r\n'
	);
});

test('the vocabulary holds the tenant’s active tags, and the history obeys its filters', async () => {
	const client = await openConsole();
	await client.as({ tenantId: 'other' }).save('theirs', ['secret']);
	await client.seed({ a: ['js', 'javascript', 'old'] });
	await client.merge(['js'], 'javascript');
	const tag_ids = await client.ids(['old']);
	const { id } = await client.operate({ kind: 'retire_tags', tag_ids, reason: '=why' });

	expect((await csv(client, 'what=vocabulary')).filter(({ name }) => name[0] !== '$')).toEqual([
		{
			name: 'javascript',
			description: '',
			aliases: '["js"]',
			usage_count: '1',
			parent: '',
			group_settings: '',
			concept_uri: '',
			colour: ''
		}
	]);
	expect(await json(client, 'what=history')).toMatchObject([
		{ kind: 'retire_tags', reason: '=why', items_changed: 1 },
		{ kind: 'merge_tags' },
		{ kind: 'save_item' }
	]);
	expect(await csv(client, 'what=history&kind=retire_tags')).toMatchObject([
		{ id, reason: "'=why", items_changed: '1', created_at: expect.stringMatching(/^\d{4}-.*Z$/) }
	]);
});

test.each(['format=xml', 'what=people', 'untagged=maybe', 'what=history&from=May'])(
	'%s is refused before any file begins',
	async (query) => {
		const client = await openConsole();
		const reply = await client.send(`/api/export?${query}`);
		expect(reply).toMatchObject({ status: 400, errorCode: 'INVALID_INPUT' });
	}
);

test('stalled downloads hold no connection, and each keeps the moment that it began', async () => {
	const client = await openConsole();
	await importWhole(client, 'many.csv', manyItems(2000));
	const stalled = await Promise.all(
		Array.from({ length: 12 }, () => client.fetch('/api/export?format=json'))
	);
	await client.rename('red', 'blue');

	for (const response of stalled) {
		const items = await response.json();
		expect(items.filter(({ tags }) => tags.includes('red'))).toHaveLength(2000);
	}
});

test('a database that fails before the first row gives an error, not an empty file', async () => {
	const client = await openOwnConsole();
	await client.seed({ a: ['red'] });
	await sql`alter table item__tag rename to gone`.execute(client.app.db);
	expect(await client.send('/api/export')).toMatchObject({ status: 500 });
	expect(client.logs.filter(({ err }) => err)).toHaveLength(1);
});

test('a failure after the first byte breaks the stream', async () => {
	const stream = await spool(async (write) => {
		await write('the first rows');
		throw new Error('lost');
	});
	await expect(new Response(stream).text()).rejects.toThrow('lost');
});

async function endlessSpool(patienceMs?) {
	let isTesting = true;
	onTestFinished(() => void (isTesting = false));
	let hasStopped = false;
	const stream = await spool(async (write) => {
		while (isTesting && (await write('row')));
		hasStopped = true;
	}, patienceMs);
	return { stream, hasStopped: () => hasStopped };
}

test('the rows stop being read when the client goes away', async () => {
	const { stream, hasStopped } = await endlessSpool();
	await stream.cancel();
	expect(hasStopped()).toBe(true);
});

test('a download that nobody reads is broken off', async () => {
	const { stream, hasStopped } = await endlessSpool(10);
	await expect.poll(hasStopped, { timeout: 30_000 }).toBe(true);
	await expect(new Response(stream).text()).rejects.toThrow('stopped reading');
});

test('HEAD gives the headers, and leaves no body waiting to be read', async () => {
	const client = await openConsole();
	const response = await client.fetch('/api/export', { method: 'HEAD' });
	expect(response.headers.get('content-disposition')).toContain('attachment');
	expect(response.body).toBeNull();
});
