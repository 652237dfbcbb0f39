import { createServer } from 'node:http';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { decodeJwt } from 'jose';
import pg from 'pg';
import { expect, inject, onTestFinished, test } from 'vitest';
import { safeReturnPath } from '$lib/server/access/flow';
import { startDemoProvider } from '../../scripts/demo-provider.js';
import { runCommand } from '../support/command';
import { listenTo } from '../support/events';
import { Visitor } from '../support/visitor';

/** The built command behind a real provider, with as many replicas as are asked for. */
async function startTeam({ replicas = 1, tokenSeconds, ...settings } = {}) {
	const iams = await startDemoProvider({ tokenSeconds });
	const schema = `test_${crypto.randomUUID().replaceAll('-', '')}`;
	const environment = {
		DATABASE_URL: inject('databaseUrl'),
		DATABASE_SCHEMA: schema,
		...iams.settings,
		...settings
	};
	const runs = Array.from({ length: replicas }, () => runCommand(environment));
	onTestFinished(async () => {
		await Promise.all(runs.map((run) => run.stop('SIGKILL')));
		iams.stop();
	});
	const urls = await Promise.all(runs.map((run) => run.address));
	return { iams, schema, runs, urls, url: urls[0], visitor: new Visitor() };
}

async function storedSignIns(schema) {
	const client = new pg.Client(inject('databaseUrl'));
	await client.connect();
	return (await client.query(`select * from ${schema}.sign_in`).finally(() => client.end())).rows;
}

test('a sign-in returns to the page asked for, and keeps its tokens on the server, encrypted', async () => {
	const { url, visitor, schema, runs } = await startTeam();
	const { url: authorization } = await new Visitor().visit(
		`${url}/aoh`,
		undefined,
		/code_challenge/
	);
	expect([...new URL(authorization).searchParams.keys()]).toEqual(
		expect.arrayContaining(['state', 'nonce'])
	);
	expect(authorization).toContain('code_challenge_method=S256');

	const page = await visitor.signIn(`${url}/aoh/items?tag=a%26b`, 'editor');
	expect(page.url).toBe(`${url}/aoh/items?tag=a%26b`);
	expect(page.response.headers.get('content-security-policy')).toMatch(
		/script-src 'self' 'nonce-[^ ]+';/
	);
	expect(await (await visitor.request(`${url}/api/me`)).json()).toMatchObject({
		data: { id: 'editor', roles: ['editor'] }
	});

	const secret = visitor.cookies.get('tagwright');
	expect(visitor.received).toContain(`tagwright=${secret}; Path=/; HttpOnly; SameSite=Lax`);
	const [{ id, sealed }] = await storedSignIns(schema);
	expect(id).not.toBe(secret);
	expect(Buffer.from(sealed.split('.')[3], 'base64url').toString()).not.toContain('accessToken');
	expect(runs[0].lines.join()).not.toMatch(new RegExp(`eyJ|${secret}`));
});

test('signing in again ends the earlier sign-in, but not one that another tab made meanwhile', async () => {
	const { url, visitor } = await startTeam();
	const statusWith = async (secret) =>
		(await fetch(`${url}/api/me`, { headers: { cookie: `tagwright=${secret}` } })).status;
	async function finish(address) {
		await visitor.visit(address);
		return visitor.cookies.get('tagwright');
	}
	const secondTab = await visitor.visit(`${url}/aoh`, undefined, /code_challenge/);
	await visitor.signIn(`${url}/aoh`, 'editor');
	const first = visitor.cookies.get('tagwright');
	const second = await finish(secondTab.url);
	const third = await finish(`${url}/auth/sign-in`);
	expect(await Promise.all([first, second, third].map(statusWith))).toEqual([200, 401, 200]);
});

test('a callback counts only in the browser that began it', async () => {
	const { url, visitor } = await startTeam();
	const callback = await visitor.signIn(`${url}/aoh`, 'administrator', /\/auth\/callback\?code/);
	const stranger = new Visitor();
	expect((await stranger.visit(callback.url)).url).toMatch(
		/\/auth\/signed-out\?error=SIGN_IN_FAILED&reference=/
	);
	expect((await stranger.request(`${url}/api/me`)).status).toBe(401);
});

test('a form that expired at the provider gets one new try, with or without our cookie', async () => {
	const { url, visitor } = await startTeam();
	const toProvider = /code_challenge/;
	const expire = (visitor, attempt) => {
		const state = new URL(attempt.url).searchParams.get('state');
		const query = `error=temporarily_unavailable&error_description=authentication_expired&state=${state}`;
		return visitor.visit(`${url}/auth/callback?${query}`, undefined, toProvider);
	};
	const first = await visitor.visit(`${url}/aoh/tags`, undefined, toProvider);
	const second = await expire(visitor, first);
	expect((await visitor.signIn(second.url, 'editor')).url).toBe(`${url}/aoh/tags`);

	const late = new Visitor();
	const retry = await expire(late, first);
	expect(retry.url).toMatch(toProvider);
	expect((await expire(late, retry)).url).toContain('error=SIGN_IN_FAILED');
});

test('a sign-in only ever returns to a page of ours', () => {
	const elsewhere = [
		'https://x.example/aoh',
		'//x.example/aoh',
		'/\\x.example/aoh',
		'/aoh/..//x.example',
		'javascript:1',
		'/api/export',
		null
	];
	for (const wanted of elsewhere) expect(safeReturnPath(wanted)).toBe('/aoh');
	expect(safeReturnPath(`/aoh/items?query=${'x'.repeat(5000)}`)).toBe('/aoh/items');
});

test('two replicas share a sign-in, renew it once between them, and both see it end', async () => {
	const { iams, urls, visitor } = await startTeam({ replicas: 2, tokenSeconds: 4 });
	await visitor.signIn(`${urls[0]}/aoh`, 'editor');
	const everyone = () =>
		Promise.all(
			Array.from(
				{ length: 12 },
				async (_, n) => (await visitor.request(`${urls[n % 2]}/api/me`)).status
			)
		);
	let renewals = 0;
	iams.provider.on('grant.success', () => renewals++);
	// The provider ends a sign-in whose refresh token is used twice, so a second renewal would show.
	while (renewals === 0) expect(new Set(await everyone())).toEqual(new Set([200]));
	expect(new Set(await everyone())).toEqual(new Set([200]));

	const secret = visitor.cookies.get('tagwright');
	const { data } = await (
		await visitor.request(`${urls[1]}/auth/sign-out`, { method: 'POST' })
	).json();
	expect(data.url).toMatch(new RegExp(`^${iams.settings.IAM_URL}/session/end\\?.*id_token_hint=`));
	visitor.cookies.set('tagwright', secret);
	expect(new Set(await everyone())).toEqual(new Set([401]));
});

test('a stream of events ends with its sign-in, and with its server’s first signal', async () => {
	const { iams, runs, urls, visitor } = await startTeam({ replicas: 2 });
	await visitor.signIn(`${urls[0]}/aoh`, 'editor');
	const headers = { authorization: `Bearer ${await iams.token('editor')}` };
	const byCookie = await listenTo(visitor.request(`${urls[0]}/api/events`));
	const byToken = await listenTo(fetch(`${urls[0]}/api/events`, { headers }));

	await visitor.request(`${urls[1]}/auth/sign-out`, { method: 'POST' });
	const body = JSON.stringify({ kind: 'create_tag', text: 'a' });
	await fetch(`${urls[1]}/api/operations`, { method: 'POST', headers, body });
	await expect
		.poll(() => [byCookie.hasEnded, byToken.events.length], { timeout: 20_000 })
		.toEqual([true, 1]);
	expect(byCookie.events).toEqual([]);

	// A stream that the server had to cut off would fail, and not end.
	await runs[0].stop();
	await expect.poll(() => byToken.hasEnded).toBe(true);
});

test('an import sends the person’s own token to TAG, and outlives the one that it began with', async () => {
	const tokens = new Set();
	const tagService = createServer(async (request, response) => {
		const body = await text(request);
		const isCreation = request.method === 'POST' && request.url === '/tag';
		if (isCreation) tokens.add(request.headers.authorization.slice('Bearer '.length));
		if (isCreation && tokens.size < 2) await new Promise((resolve) => setTimeout(resolve, 500));
		const data = isCreation ? { id: crypto.randomUUID(), ...JSON.parse(body) } : null;
		response.end(JSON.stringify({ data, page: { number: 1, size: 10, total_records: 0 } }));
	});
	await once(tagService.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void tagService.close());
	const { url, visitor } = await startTeam({
		tokenSeconds: 2,
		TAG_URL: `http://127.0.0.1:${tagService.address().port}`
	});
	await visitor.signIn(`${url}/aoh`, 'editor');

	const body = JSON.stringify(
		Array.from({ length: 80 }, (_, n) => ({ id: `i${n}`, tags: [`t${n}`] }))
	);
	const { data } = await (
		await visitor.request(`${url}/api/imports?filename=a.json`, { method: 'POST', body })
	).json();
	await expect
		.poll(
			async () =>
				(await (await visitor.request(`${url}/api/operations/${data.id}`)).json()).data.status,
			{ timeout: 30_000 }
		)
		.toBe('done');
	expect(tokens.size).toBeGreaterThan(1);
	expect(new Set([...tokens].map((token) => decodeJwt(token).sub))).toEqual(new Set(['editor']));
});

test('while the provider is down, the console is up and says so', async () => {
	const { iams, url, visitor } = await startTeam();
	const authorization = `Bearer ${await iams.token('editor')}`;
	iams.stop();
	expect((await fetch(`${url}/readyz`)).status).toBe(200);
	expect((await visitor.visit(`${url}/aoh`)).url).toContain('error=SIGN_IN_UNAVAILABLE');
	expect(
		await (await fetch(`${url}/api/tags`, { headers: { authorization } })).json()
	).toMatchObject({ isRetryable: true });
});

test('an internal discovery address may name a public issuer, which tokens are checked against', async () => {
	const iams = await startDemoProvider();
	const path = '/.well-known/openid-configuration';
	const document = await (await fetch(iams.settings.IAM_URL + path)).text();
	const internal = createServer((_, response) =>
		response.writeHead(200, { 'content-type': 'application/json' }).end(document)
	).listen(0, '127.0.0.1');
	await once(internal, 'listening');
	onTestFinished(() => (iams.stop(), void internal.close()));
	const address = `http://127.0.0.1:${internal.address().port}/realms/aoh`;
	const { url, visitor } = await startTeam({
		IAM_URL: address + path,
		OIDC_ALLOW_INSECURE_REQUESTS: '1'
	});

	await visitor.signIn(`${url}/aoh`, 'editor');
	expect((await visitor.request(`${url}/api/me`)).status).toBe(200);
	const statusWith = async (claims) => {
		const headers = { authorization: `Bearer ${await iams.token('editor', claims)}` };
		return (await fetch(`${url}/api/me`, { headers })).status;
	};
	expect([await statusWith(), await statusWith({ iss: address })]).toEqual([200, 401]);
});
