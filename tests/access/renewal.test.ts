import { once } from 'node:events';
import { createServer } from 'node:http';
import { UnsecuredJWT } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { Provider } from '$lib/server/access/provider';
import { readSettings } from '$lib/server/platform/settings';

const ADMINISTRATOR = { sub: 'ada', active_tenant: { tenant_id: 't', roles: ['tenant-admin'] } };
const jwt = (claims) => new UnsecuredJWT(claims).encode();
const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

/** Renews a sign-in at a provider whose token endpoint gives this answer. */
async function renew({ status = 200, headers = {}, body }, idToken?) {
	const server = createServer((request, response) => {
		const json = { 'content-type': 'application/json' };
		const metadata = { issuer, token_endpoint: `${issuer}/token`, jwks_uri: `${issuer}/keys` };
		if (request.url !== '/token') response.writeHead(200, json).end(JSON.stringify(metadata));
		else response.writeHead(status, { ...json, ...headers }).end(JSON.stringify(body));
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close());
	const issuer = `http://127.0.0.1:${server.address().port}`;
	const provider = new Provider(readSettings({ IAM_URL: issuer, IAM_CLIENT_ID: 'tagwright' }));
	return provider.refresh({ refreshToken: 'refresh', idToken });
}

const granting = (access_token) => ({
	body: { access_token, token_type: 'Bearer', expires_in: 300 }
});

test.each([
	['is opaque', 'opaque'],
	['has no roles', jwt({ sub: 'ada' })]
])(
	'when the new access token %s, the old ID token counts only until it expires',
	async (_, token) => {
		const exp = inSeconds(100);
		expect(await renew(granting(token), jwt({ ...ADMINISTRATOR, exp }))).toMatchObject({
			claims: ADMINISTRATOR,
			expiresAt: exp * 1000
		});
		expect(await renew(granting(token), jwt({ ...ADMINISTRATOR, exp: inSeconds(-1) }))).toBeNull();
	}
);

test('an expired ID token does not end a sign-in whose roles are in the access token', async () => {
	const demoted = { sub: 'ada', active_tenant: { tenant_id: 't', roles: [] } };
	const grant = await renew(granting(jwt(demoted)), jwt({ ...ADMINISTRATOR, exp: inSeconds(-1) }));
	expect(grant.claims).toMatchObject(demoted);
	expect(grant.expiresAt - grant.issuedAt).toBe(300_000);
});

const CHALLENGE = { 'www-authenticate': 'Bearer realm="iams"' };

test.each([
	{ status: 400, body: { error: 'invalid_grant' } },
	{ status: 400, body: { error: 'invalid_request' } },
	{ status: 401, body: { error: 'invalid_token' } },
	{ status: 401, body: { error: 'invalid_grant' }, headers: CHALLENGE },
	{ status: 401 },
	{ status: 403, body: { error: 'access_denied' } }
])('a refresh token refused with %j ends the sign-in', async (answer) => {
	expect(await renew(answer)).toBeNull();
});

test.each([
	{ status: 400, body: { error: 'temporarily_unavailable' } },
	{ status: 401, body: { error: 'invalid_client' }, headers: CHALLENGE },
	{ status: 429, body: { error: 'too_many_requests' } },
	{ status: 502 }
])('%j is a fault of the provider or of our settings, and keeps the sign-in', async (answer) => {
	await expect(renew(answer)).rejects.toMatchObject({ code: 'SIGN_IN_UNAVAILABLE' });
});
