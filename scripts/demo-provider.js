import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import Provider from 'oidc-provider';
// @ts-expect-error The package has no types for this file.
import MemoryAdapter from 'oidc-provider/lib/adapters/memory_adapter.js';
import { accountChooser, ACCOUNTS, claimsOf, page } from './demo-accounts.js';

const CLIENT_ID = 'tagwright';
const DAY_SECONDS = 86_400;

/**
 * A real OpenID provider on loopback, for the team demo and the tests. It asks for no password.
 * @param {{ port?: number, tokenSeconds?: number }} [options]
 */
export async function startDemoProvider({ port = 0, tokenSeconds = 300 } = {}) {
	const server = createServer();
	await once(server.listen(port, '127.0.0.1'), 'listening');
	const issuer = `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
	const { privateKey } = await generateKeyPair('RS256', { extractable: true });
	const provider = new Provider(issuer, configuration(await exportJWK(privateKey), tokenSeconds));
	// The library lets a native client's port vary after signing in, but not after signing out.
	provider.Client.prototype.postLogoutRedirectUriAllowed = function (
		/** @type {string} */ address
	) {
		return Boolean(this.postLogoutRedirectUris?.includes(address.replace(/:\d+\//, '/')));
	};
	const answer = provider.callback();
	server.on('request', (request, response) => {
		if (!request.url?.startsWith('/interaction/')) return void answer(request, response);
		chooseAccount(provider, request, response).catch(() =>
			response.writeHead(400).end('Start the sign-in again.')
		);
	});

	return {
		provider,
		settings: { IAM_URL: issuer, IAM_CLIENT_ID: CLIENT_ID },
		/**
		 * A bearer token for scripts.
		 * @param {string} account
		 * @param {Record<string, unknown>} [changes]
		 */
		token(account, changes) {
			const exp = Math.floor(Date.now() / 1000) + DAY_SECONDS;
			const claims = {
				...claimsOf(account),
				iss: issuer,
				aud: 'account',
				azp: CLIENT_ID,
				exp,
				...changes
			};
			return new SignJWT(claims).setProtectedHeader({ alg: 'RS256' }).sign(privateKey);
		},
		stop() {
			server.close();
			server.closeAllConnections();
		}
	};
}

/**
 * @param {Provider} provider
 * @param {import('node:http').IncomingMessage} request
 * @param {import('node:http').ServerResponse} response
 */
async function chooseAccount(provider, request, response) {
	const { prompt, session } = await provider.interactionDetails(request, response);
	const accountId =
		(prompt.name === 'login' ? undefined : session?.accountId) ??
		new URLSearchParams(await text(request)).get('account') ??
		'';
	if (!Object.hasOwn(ACCOUNTS, accountId)) {
		return void response.writeHead(200, { 'content-type': 'text/html' }).end(accountChooser());
	}
	const grant = new provider.Grant({ accountId, clientId: CLIENT_ID });
	grant.addOIDCScope('openid profile');
	await provider.interactionFinished(request, response, {
		login: { accountId },
		consent: { grantId: await grant.save() }
	});
}

/**
 * @param {import('jose').JWK} key
 * @param {number} tokenSeconds
 * @returns {import('oidc-provider').Configuration}
 */
function configuration(key, tokenSeconds) {
	const consoles = ['http://127.0.0.1', 'http://localhost'];
	return {
		// Its own default, which it would otherwise warn of at each start.
		adapter: (name) => new MemoryAdapter(name),
		clients: [
			{
				client_id: CLIENT_ID,
				// A native client may come back to any port on loopback.
				application_type: 'native',
				token_endpoint_auth_method: 'none',
				grant_types: ['authorization_code', 'refresh_token'],
				redirect_uris: consoles.map((origin) => `${origin}/auth/callback`),
				post_logout_redirect_uris: consoles.map((origin) => `${origin}/auth/signed-out`)
			}
		],
		jwks: { keys: [key] },
		cookies: { keys: [randomUUID()] },
		claims: { openid: ['sub'], profile: ['name', 'preferred_username'] },
		findAccount: (_, accountId) => ({ accountId, claims: () => claimsOf(accountId) }),
		extraTokenClaims: (_, token) =>
			'accountId' in token ? { ...claimsOf(token.accountId), azp: CLIENT_ID } : undefined,
		issueRefreshToken: () => true,
		clientBasedCORS: () => false,
		renderError: (context, { error }) =>
			void (context.body = page('Sign-in failed', `<p>${error}</p>`)),
		features: {
			devInteractions: { enabled: false },
			resourceIndicators: {
				defaultResource: () => 'urn:demo:platform',
				useGrantedResource: () => true,
				getResourceServerInfo: () => ({ scope: '', audience: 'account', accessTokenFormat: 'jwt' })
			},
			rpInitiatedLogout: {
				logoutSource(context, form) {
					const button = '<button form="op.logoutForm" name="logout" value="yes">Sign out</button>';
					context.body = page('Sign out?', form + button);
				}
			}
		},
		ttl: {
			AccessToken: tokenSeconds,
			...Object.fromEntries(
				['IdToken', 'RefreshToken', 'Grant', 'Session', 'Interaction'].map((name) => [
					name,
					DAY_SECONDS
				])
			)
		}
	};
}
