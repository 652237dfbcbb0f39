import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { hashOf } from '$lib/server/platform/secrets';
import { ensureBuilt } from '../../scripts/prepare.js';
import { newSchema } from '../durability/support';
import { launch, temporaryFolder } from '../launcher/support';
import { Blog, openBlog, SECRET_KEY } from '../sources/support';
import { openOwnConsole } from '../support/app';
import { Visitor } from '../support/visitor';
import {
	accept,
	browserOf,
	INVITATIONS,
	makeKey,
	openInvitedTeam,
	secretOf,
	statusOf
} from './team';

beforeAll(ensureBuilt, 300_000);

async function tagwright(settings, ...args) {
	const command = launch(settings, [process.execPath, 'build/cli.js', ...args]);
	return { ...(await command.ended), output: command.lines.join('\n') };
}

test('a team starts with one command on a new folder, and gets back in while the console runs', async () => {
	const settings = { DATA_DIR: join(temporaryFolder(), 'data'), ...INVITATIONS };
	const first = await tagwright(
		{ ...settings, PORT: '8080' },
		'invite',
		'Ada',
		'--role',
		'administrator'
	);
	expect(first.output).toMatch(/^http:\/\/127\.0\.0\.1:8080\/auth\/link#twl_[\w-]{43}$/);
	const url = await launch(settings).address;
	async function signIn({ output: link }) {
		const visitor = new Visitor();
		const body = JSON.stringify({ secret: secretOf({ link }) });
		await visitor.request(`${url}/api/links/accept`, { method: 'POST', body });
		expect(visitor.received).toEqual([
			expect.stringMatching(/^tagwright=[\w-]+; Max-Age=7776000; Path=\/; HttpOnly; SameSite=Lax$/)
		]);
		return (await (await visitor.request(`${url}/api/me`)).json()).data;
	}
	const ada = await signIn(first);
	expect(ada).toMatchObject({ name: 'Ada', roles: ['administrator'] });

	const again = await tagwright(
		{ DATA_DIR: settings.DATA_DIR, ORIGIN: 'https://tags.example.com' },
		'invite',
		'ada'
	);
	expect(again.output).toMatch(/^https:\/\/tags\.example\.com\/auth\/link#/);
	expect(await signIn(again)).toEqual(ada);
	expect((await new Visitor().visit(`${url}/aoh/tags`)).url).toBe(
		`${url}/auth/signed-out?needs=link`
	);
}, 120_000);

test('the command changes no role, and says what it lacks', async () => {
	const { api, ada } = await openInvitedTeam();
	const refusal = async (settings, ...args) => {
		const { code, errors, output } = await tagwright(
			{ ...api.store, ...settings },
			'invite',
			...args
		);
		return `${code} ${errors}${output}`;
	};
	expect(await refusal({}, 'Ada', '--role', 'editor')).toMatch(/^1 Ada has the role administrator/);
	expect(await refusal({}, 'Eve')).toMatch(/^2 Eve is new here, so give --role/);
	expect(await refusal({}, 'Eve', '--role', 'owner')).toMatch(/^2 The role must be/);
	expect(await refusal({ IAM_URL: 'https://id.example.com' }, 'Eve')).toMatch(/^1 With IAM_URL/);
	expect(await ada.read('/api/people')).toMatchObject([
		{ role: 'administrator', link_expires_at: null }
	]);
}, 120_000);

test('cron pulls and pushes with a key, and history names it', async () => {
	const settings = { SECRET_KEY, SOURCE_HOSTS: '127.0.0.1' };
	const { api, ada } = await openInvitedTeam(settings);
	const { database, wire, layout } = (await openBlog({ 1: ['js'], 2: ['javascript'] })).blog;
	const blog = new Blog(ada, database, wire, layout);
	await blog.connect();
	const { token } = (await makeKey(ada, 'Nightly sync', 'administrator')).key;
	const tokenFile = join(temporaryFolder(), 'key');
	writeFileSync(tokenFile, `${token}\n`);
	const ORIGIN = await launch({ ...api.store, ...INVITATIONS, ...settings }).address;

	expect(await tagwright({ ORIGIN, TAGWRIGHT_TOKEN: token }, 'pull', 'Blog')).toMatchObject({
		code: 0
	});
	await ada.merge(['js'], 'javascript');
	expect(await tagwright({ ORIGIN }, 'push', 'Blog', '--token-file', tokenFile)).toMatchObject({
		code: 0
	});
	expect(await blog.posts()).toEqual({ 1: ['javascript'], 2: ['javascript'] });
	expect(await ada.read('/api/operations')).toMatchObject([
		{ kind: 'push_source', created_by_name: 'API key “Nightly sync”' },
		{ kind: 'merge_tags', created_by_name: 'Ada' },
		{ kind: 'pull_source', created_by_name: 'API key “Nightly sync”' }
	]);
	expect(await tagwright({ ORIGIN, TAGWRIGHT_TOKEN: `${token}x` }, 'pull', 'Blog')).toMatchObject({
		code: 1,
		errors: expect.stringMatching(/^That link or key does not work.*Correlation ID/)
	});
}, 120_000);

test('no secret is in the log, the traces or a backup, and a restored store lets nobody in', async () => {
	const { api, ada } = await openInvitedTeam();
	const cron = await makeKey(ada, 'cron', 'editor');
	const unused = (await ada.post('/api/people', { name: 'Eve', role: 'editor' })).data;
	const used = (await ada.post(`${ada.path}/link`)).data;
	await browserOf(api, used);
	const secrets = [
		cron.key.token,
		secretOf(unused),
		secretOf(used),
		ada.headers.cookie.split('=')[1]
	];
	await cron.save('i1', ['car']);
	await accept(api, used);
	await ada.send(`/api/keys/${cron.key.token}`, { method: 'DELETE' });
	await api.fetch(`/auth/link%23${secretOf(unused)}`);
	await ada.send(`/api/support/${secretOf(unused)}`);
	await ada.post('/api/client-errors', { message: `Cannot open ${unused.link}`, page: '/aoh' });
	await api.app.traces.flush();

	const file = join(temporaryFolder(), 'backup');
	expect(await tagwright(api.store, 'backup', file)).toMatchObject({ code: 0 });
	const backup = gunzipSync(readFileSync(file)).toString();
	expect(backup).toContain('/api/keys/twk_[hidden]');
	const everything = backup + JSON.stringify(api.logs);
	expect([...secrets, ...secrets.map(hashOf)].filter((text) => everything.includes(text))).toEqual(
		[]
	);

	const peopleOnly = await openInvitedTeam();
	expect(await tagwright(peopleOnly.api.store, 'restore', file)).toMatchObject({
		code: 1,
		errors: expect.stringMatching(/^This store is not empty/)
	});
	expect(await statusOf(peopleOnly.ada)).toBe(200);

	const store = newSchema();
	expect(await tagwright(store, 'restore', file)).toMatchObject({ code: 0 });
	const restored = await openOwnConsole({ ...store, ...INVITATIONS });
	for (const { headers } of [ada, cron])
		expect(await statusOf(restored.withHeaders(headers))).toBe(401);
	expect((await accept(restored, unused)).status).toBe(401);
	const back = await browserOf(restored, {
		link: (await tagwright(store, 'invite', 'Ada')).output
	});
	expect(await back.read('/api/keys')).toMatchObject([{ name: 'cron', status: 'revoked' }]);
	expect(await back.read('/api/people')).toMatchObject([
		{ id: ada.id, role: 'administrator' },
		{ name: 'Eve', sign_ins: 0, link_expires_at: null }
	]);
}, 120_000);
