import { sql } from 'kysely';
import { generateKeyPair, SignJWT, UnsecuredJWT, decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { readSettings } from '$lib/server/platform/settings';
import { openOwnConsole } from '../support/app';
import { iams, openTeamConsole, signedIn } from './setup';

test('a token must have the issuer’s signature, be unexpired, and be for an allowed client', async () => {
	const api = await openTeamConsole();
	const claims = decodeJwt(await iams.token('administrator'));
	const { privateKey } = await generateKeyPair('RS256');
	const refused = [
		await new SignJWT(claims).setProtectedHeader({ alg: 'RS256' }).sign(privateKey),
		await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(new Uint8Array(32)),
		new UnsecuredJWT(claims).encode(),
		'not-a-token',
		...(await Promise.all(
			[
				{ iss: 'http://127.0.0.1:1' },
				{ exp: 1 },
				{ exp: undefined },
				{ azp: 'another' },
				{ typ: 'ID' },
				{ sub: undefined }
			].map((change) => iams.token('administrator', change))
		))
	];
	for (const token of refused) {
		const reply = await api.send('/api/tags', { headers: { authorization: `Bearer ${token}` } });
		expect(reply).toMatchObject({ status: 401, errorCode: 'INVALID_ACCESS_TOKEN' });
		expect(JSON.stringify(api.logs)).not.toContain(token);
	}
	const byAudience = await signedIn(api, 'editor', { azp: 'another', aud: ['x', 'tagwright'] });
	expect(await byAudience.read('/api/me')).toMatchObject({
		name: 'Demo editor',
		tenant_name: 'Demo',
		roles: ['editor']
	});
});

test('another provider’s claims are read through settings', async () => {
	const api = await openTeamConsole({
		IAM_URL: `${iams.settings.IAM_URL}/.well-known/openid-configuration`,
		IAM_ALLOWED_CLIENTS: 'tagwright, robot',
		IAM_TENANT_CLAIM: 'org.id',
		IAM_DEFAULT_TENANT: 'everyone',
		IAM_ROLE_CLAIMS: 'https://example.org/groups',
		IAM_SUPPORT_ROLES: 'helpdesk'
	});
	const me = async (claims) => (await signedIn(api, 'administrator', claims)).read('/api/me');
	expect(await me({ azp: 'robot' })).toMatchObject({ tenant_id: 'everyone', roles: [] });
	expect(await me({ org: { id: 7 }, 'https://example.org/groups': ['helpdesk'] })).toMatchObject({
		tenant_id: '7',
		roles: ['support']
	});
});

test('a realm administrator counts, and a token with no tenant is refused', async () => {
	const api = await openTeamConsole();
	const realmAdmin = await signedIn(api, 'reader', { realm_access: { roles: ['system-admin'] } });
	expect(await realmAdmin.read('/api/me')).toMatchObject({ roles: ['administrator'] });
	for (const active_tenant of [undefined, { tenant_id: 'local' }]) {
		expect(
			await (await signedIn(api, 'reader', { active_tenant })).send('/api/tags')
		).toMatchObject({ status: 403, errorCode: 'NO_TENANT' });
	}
});

test('the realm’s tenant-admin counts only where the token names no tenant', async () => {
	const api = await openTeamConsole({ IAM_DEFAULT_TENANT: 'everyone' });
	const realm_access = { roles: ['tenant-admin', 'tag-support'] };
	const rolesWith = async (claims) =>
		(await (await signedIn(api, 'reader', { realm_access, ...claims })).read('/api/me')).roles;
	expect(await rolesWith({})).toEqual(['support']);
	expect(await rolesWith({ active_tenant: undefined })).toEqual(['administrator', 'support']);
});

test('a forwarded token’s refusal tells the log and the developer about IAM_ALLOWED_CLIENTS', async () => {
	const api = await openTeamConsole();
	const reply = await (await signedIn(api, 'editor', { azp: 'gis' })).send('/services/tag/tag');
	const advice = expect.stringMatching(/"gis".*IAM_ALLOWED_CLIENTS/);
	expect(reply).toMatchObject({ status: 401, errorMessage: advice });
	expect(api.logs).toContainEqual(expect.objectContaining({ status: 401, diagnosis: advice }));
});

test('sign-in on a public address warns at the start when ORIGIN is missing', async () => {
	const warnings = async (settings) =>
		(await openTeamConsole({ HOST: '0.0.0.0', ...settings })).logs.filter(
			({ level }) => level === 'WARN'
		);
	expect(JSON.stringify(await warnings())).toMatch(/ORIGIN is not set/);
	expect(await warnings({ ORIGIN: 'https://tags.example' })).toEqual([]);
});

test('with sign-in, any host and a proxy are fine, and a cross-site write still is not', async () => {
	const editor = await signedIn(await openTeamConsole({ HOST: '0.0.0.0' }), 'editor');
	const proxied = { host: 'tags.example', 'x-forwarded-for': '203.0.113.7' };
	expect(await editor.attempt({ kind: 'create_tag', text: 'a' }, proxied)).toMatchObject({
		status: 200
	});
	expect(
		await editor.attempt({ kind: 'create_tag', text: 'b' }, { origin: 'https://elsewhere.example' })
	).toMatchObject({ status: 403 });
});

test('sign-in settings that cannot work are refused in a sentence', () => {
	expect(() => readSettings({ IAM_URL: 'https://id.example' })).toThrow(
		'IAM_CLIENT_ID must be set'
	);
	expect(() => readSettings({ IAM_URL: 'http://id.example', IAM_CLIENT_ID: 'x' })).toThrow(
		'must use https'
	);
	const inCluster = { IAM_URL: 'http://id.example', IAM_CLIENT_ID: 'x' };
	expect(readSettings({ ...inCluster, OIDC_ALLOW_INSECURE_REQUESTS: '1' })).toMatchObject(
		inCluster
	);
});

test('what was stored in local mode becomes the named tenant’s, history and undo included', async () => {
	const alone = await openOwnConsole();
	await alone.seed({ i1: ['auto', '$featured'], i2: ['car'] });
	const merge = await alone.merge(['auto'], 'car');
	const before = await signedIn(await alone.openAgain(iams.settings), 'administrator');
	expect(await before.library()).toEqual({});

	const adopting = { ...iams.settings, IAM_LOCAL_TENANT: 'demo' };
	await alone.openAgain(adopting);
	const api = await alone.openAgain(adopting);
	const admin = await signedIn(api, 'administrator');
	await admin.undo(merge);
	expect(await admin.library()).toEqual({ i1: ['$featured', 'auto'], i2: ['car'] });
	expect(await (await signedIn(api, 'outsider')).library()).toEqual({});

	await (await alone.openAgain()).save('i3', ['new']);
	await expect(alone.openAgain(adopting)).rejects.toThrow('already has data of its own');
});

test('giving local data to a tenant leaves other people’s tables in the schema alone', async () => {
	const alone = await openOwnConsole();
	await alone.save('i1', ['a']);
	const { db } = alone.app;
	await sql`create table theirs as select unnest(array['demo', 'local']) as tenant_id`.execute(db);

	await alone.openAgain({ ...iams.settings, IAM_LOCAL_TENANT: 'demo' });

	const { rows } = await sql`table theirs`.execute(db);
	expect(rows).toEqual([{ tenant_id: 'demo' }, { tenant_id: 'local' }]);
});

test('an editor’s new tags are limited by the minute, and existing ones are not', async () => {
	const editor = await signedIn(await openTeamConsole(), 'editor');
	await editor.save(
		'i1',
		Array.from({ length: 1000 }, (_, n) => `t${n}`)
	);
	expect(await editor.attempt({ kind: 'create_tag', text: 'more' })).toMatchObject({
		status: 429,
		isRetryable: true
	});
	await editor.save('i2', ['t1']);
});
