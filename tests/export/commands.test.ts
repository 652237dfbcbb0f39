import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { launch, temporaryFolder } from '../launcher/support';
import { openOwnConsole } from '../support/app';
import { holdTenant } from '../support/hold-tenant';
import { manyItems } from './support';

beforeAll(ensureBuilt, 300_000);

const start = (settings, args) => launch(settings, [process.execPath, 'build/cli.js', ...args]);

async function tagwright(settings, ...args) {
	const command = start(settings, args);
	return { ...(await command.ended), output: command.lines.join('\n') };
}

/** The built console, and a client of the same store. */
async function runningConsole() {
	const client = await openOwnConsole();
	const { DATABASE_URL, DATABASE_SCHEMA } = client.app.settings;
	return { client, ORIGIN: await launch({ DATABASE_URL, DATABASE_SCHEMA }).address };
}

/** Stands for a network that fails, or for another program on the port. */
async function standIn(answer) {
	const server = createServer(answer).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close());
	return { PORT: `${server.address().port}` };
}

function fileOf(content) {
	const path = join(temporaryFolder(), 'items.csv');
	writeFileSync(path, content);
	return path;
}

test('a file is previewed, imported and exported again', async () => {
	const { client, ORIGIN } = await runningConsole();
	const file = fileOf(
		'id,title,home,words,tags\n007,Bond,http://a.test,spy/film,x\n2,Emma,,novel,x\n'
	);
	const options = [file, '--tags', 'words', '--separator', '/', '--link', 'home'];

	const preview = await tagwright({}, 'import', ...options, '--dry-run', '--url', ORIGIN);
	expect(preview).toMatchObject({ code: 0, output: expect.stringContaining('2 new items') });
	expect(await client.library()).toEqual({});

	const imported = await tagwright({ ORIGIN }, 'import', ...options);
	expect(imported).toMatchObject({ code: 0, output: expect.stringContaining('3 new tags') });

	const filtered = await tagwright({ ORIGIN }, 'export', '--format', 'json', '--not-tag', 'novel');
	expect(JSON.parse(filtered.output)).toEqual([
		{
			type: 'item',
			ref: '007',
			title: 'Bond',
			url: 'http://a.test',
			description: null,
			image_url: null,
			tags: ['film', 'spy']
		}
	]);
	const output = join(temporaryFolder(), 'history.json');
	const { port: PORT } = new URL(ORIGIN);
	expect((await tagwright({ PORT }, 'export', '--what', 'history', '-o', output)).code).toBe(0);
	expect(JSON.parse(readFileSync(output, 'utf8'))).toMatchObject([{ kind: 'import' }]);
});

test('rejected rows are listed by line, and a refusal gives its correlation ID', async () => {
	const { client, ORIGIN } = await runningConsole();
	const file = fileOf('id,title,tags\n1,One,red\n,Nameless,blue\n3,Three,red\n');
	const partial = await tagwright({ ORIGIN }, 'import', file, '--ref', 'id');
	expect(partial).toMatchObject({ code: 3, errors: expect.stringContaining('Line 3: ') });
	expect(await client.counts()).toEqual({ red: 2 });

	const refused = await tagwright({ ORIGIN }, 'import', file, '--tags', 'colours');
	expect(refused.errors).toMatch(/colours.*Correlation ID [0-9a-f-]{36}/);
	expect(refused.code).toBe(1);

	const missing = await tagwright({ ORIGIN }, 'import', `${file}.gone`);
	expect(missing).toMatchObject({
		code: 1,
		errors: expect.stringMatching(/cannot be read.*\.\n$/)
	});
});

test('Ctrl+C cancels an import that has started, and nothing is changed', async () => {
	const { client, ORIGIN } = await runningConsole();
	await client.counts();
	const release = await holdTenant(client);
	const command = start({ ORIGIN }, ['import', fileOf(manyItems(50))]);
	const latest = async () => (await client.read('/api/operations'))[0];
	await expect.poll(latest, { timeout: 30_000 }).toBeDefined();

	const ended = command.stop('SIGINT');
	await expect.poll(latest, { timeout: 30_000 }).toMatchObject({ cancel_requested: true });
	release();
	expect(await ended).toMatchObject({ code: 130, errors: expect.stringContaining('cancelled') });
	expect(await client.library()).toEqual({});
});

test.each([
	[
		/broke off/,
		(_, response) => {
			response.setHeader('content-disposition', 'attachment');
			response.write('type,ref', () => response.destroy());
		}
	],
	[/broke before it answered/, (request) => request.destroy()],
	[/did not answer as Tagwright/, (_, response) => response.end('<h1>Welcome</h1>')]
])('an export that fails (%s) leaves the earlier file as it was', async (reason, answer) => {
	const output = fileOf('earlier');
	const failed = await tagwright(await standIn(answer), 'export', '--output', output);
	expect(failed).toMatchObject({ code: 1, errors: expect.stringMatching(reason) });
	expect(readdirSync(join(output, '..'))).toEqual(['items.csv']);
	expect(readFileSync(output, 'utf8')).toBe('earlier');
});

test('an import whose answer is lost is not said to have changed nothing', async () => {
	const broken = await standIn((request) =>
		request.resume().on('end', () => request.socket.destroy())
	);
	const { code, errors } = await tagwright(broken, 'import', fileOf(manyItems(2)));
	expect([code, errors]).toEqual([1, expect.stringContaining('may still be running')]);
});

test.each([
	[['import'], /Name one file/],
	[['import', 'a.csv', '--dryrun'], /--dryrun/],
	[['export', '--format', 'xml'], /csv, json or skos/],
	[['export', '--tag', ''], /--tag cannot be empty/],
	[['export', '--what', 'history', '--tag', 'red'], /--tag does not filter the history/],
	[['export', '--url', 'localhost'], /--url must be/]
])('%j is wrong usage, explained in one line', async (args, reason) => {
	const { code, errors } = await tagwright({}, ...args);
	expect(errors).toMatch(reason);
	expect(errors).toMatch(/^[^\n]+\.\n$/);
	expect(code).toBe(2);
});

test.each(['import', 'export'])('%s --help needs no console', async (command) => {
	const helped = await tagwright({}, command, '--help');
	expect(helped).toMatchObject({ code: 0, output: expect.stringContaining('Exit codes') });
});
