import { createRemoteJWKSet, decodeJwt, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import * as oidc from 'openid-client';
import { AppError } from '$lib/server/platform/errors';
import type { Settings } from '$lib/server/platform/settings';
import { accessIn, type Claims } from './claims';

const DISCOVERY_PATH = '/.well-known/openid-configuration';
const TIMEOUT_SECONDS = 5;
const CLOCK_TOLERANCE_SECONDS = 5;
/** For a provider that does not say how long its token lasts. */
const ASSUMED_LIFE_SECONDS = 300;
const NOT_THE_TOKENS_FAULT = /invalid_client|server_error|temporarily_unavailable/;

export interface Grant {
	accessToken: string;
	refreshToken?: string;
	idToken?: string;
	issuedAt: number;
	expiresAt: number;
	claims: Claims;
}

/** The secrets of one sign-in that is under way. */
export interface Challenge {
	state: string;
	nonce: string;
	verifier: string;
}

interface Discovered {
	config: oidc.Configuration;
	keys: JWTVerifyGetKey;
}

/** The OpenID provider. It is discovered on first use, so the console starts while it is down. */
export class Provider {
	#discovered: Promise<Discovered> | undefined;

	constructor(private readonly settings: Settings) {}

	async authorizationUrl(
		redirect_uri: string,
		{ state, nonce, verifier }: Challenge,
		asksAgain: boolean
	): Promise<URL> {
		return oidc.buildAuthorizationUrl((await this.#discover()).config, {
			redirect_uri,
			state,
			nonce,
			scope: this.settings.IAM_SCOPE,
			code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
			code_challenge_method: 'S256',
			...(asksAgain && { prompt: 'login' })
		});
	}

	async exchangeCode(callback: URL, { state, nonce, verifier }: Challenge): Promise<Grant> {
		const { config } = await this.#discover();
		const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
		const tokens = await oidc.authorizationCodeGrant(config, callback, checks).catch((error) => {
			throw this.#failure(
				isUnreachable(error) ? 'SIGN_IN_UNAVAILABLE' : 'SIGN_IN_FAILED',
				'token',
				error
			);
		});
		return grantOf(tokens, this.settings);
	}

	/** Null when the provider has ended the sign-in. */
	async refresh(grant: Grant): Promise<Grant | null> {
		if (!grant.refreshToken) return null;
		const { config } = await this.#discover();
		try {
			const tokens = await oidc.refreshTokenGrant(config, grant.refreshToken);
			const renewed = grantOf(tokens, this.settings, grant);
			return renewed.expiresAt > renewed.issuedAt ? renewed : null;
		} catch (error) {
			if (await isRefusedToken(error)) return null;
			throw this.#failure('SIGN_IN_UNAVAILABLE', 'token', error);
		}
	}

	/** Where the browser ends the provider's side, if the provider has such a place. */
	async signOutUrl(
		{ idToken }: Grant,
		post_logout_redirect_uri: string
	): Promise<string | undefined> {
		const { config } = await this.#discover();
		if (!config.serverMetadata().end_session_endpoint) return undefined;
		return oidc.buildEndSessionUrl(config, {
			post_logout_redirect_uri,
			...(idToken && { id_token_hint: idToken })
		}).href;
	}

	async verifyBearer(token: string): Promise<Claims> {
		const { config, keys } = await this.#discover();
		const { payload } = await jwtVerify(token, keys, {
			issuer: config.serverMetadata().issuer,
			requiredClaims: ['exp'],
			clockTolerance: CLOCK_TOLERANCE_SECONDS
		}).catch((error) => {
			const isTokensFault =
				error instanceof errors.JOSEError && !/GENERIC|JWKS_(TIMEOUT|INVALID)/.test(error.code);
			throw isTokensFault
				? refusedToken(`The bearer token failed verification: ${error.message}`)
				: this.#failure('SIGN_IN_UNAVAILABLE', 'keys', error);
		});
		const { IAM_ALLOWED_CLIENTS: others, IAM_CLIENT_ID: own } = this.settings;
		const allowed: unknown[] = others.length > 0 ? others : [own];
		const isForUs = [payload.aud, payload.azp].flat().some((client) => allowed.includes(client));
		if (!isForUs) {
			const client = JSON.stringify(payload.azp ?? payload.aud ?? null);
			throw refusedToken(
				`The bearer token was issued to the client ${client}. To accept tokens that another service forwards, add its client to IAM_ALLOWED_CLIENTS`
			);
		}
		// Keycloak marks an ID token, which proves a sign-in to a client and grants nothing.
		if (payload.typ === 'ID') throw refusedToken('The bearer token is an ID token');
		return payload;
	}

	#discover(): Promise<Discovered> {
		this.#discovered ??= discover(this.settings).catch((error) => {
			this.#discovered = undefined;
			throw this.#failure('SIGN_IN_UNAVAILABLE', 'discovery', error);
		});
		return this.#discovered;
	}

	/** Only the error's words are kept: the library attaches whole replies, tokens included. */
	#failure(code: 'SIGN_IN_UNAVAILABLE' | 'SIGN_IN_FAILED', path: string, error: unknown): AppError {
		const { message, error: reason, error_description } = error as Partial<oidc.ResponseBodyError>;
		const problem = [message, reason, error_description].filter(Boolean).join(': ');
		return new AppError(code).causedBy({
			service: 'IAMS',
			method: path === 'token' ? 'POST' : 'GET',
			path,
			problem
		});
	}
}

async function discover({
	IAM_URL = '',
	IAM_CLIENT_ID = '',
	IAM_CLIENT_SECRET,
	OIDC_ALLOW_INSECURE_REQUESTS
}: Settings): Promise<Discovered> {
	// The document's own address may be an internal one, under which the issuer has a public name.
	const namesDocument = IAM_URL.endsWith(DISCOVERY_PATH);
	const allowsHttp = OIDC_ALLOW_INSECURE_REQUESTS || /^http:/i.test(IAM_URL);
	const config = await oidc.discovery(
		new URL(namesDocument ? IAM_URL : IAM_URL + DISCOVERY_PATH),
		IAM_CLIENT_ID,
		undefined,
		IAM_CLIENT_SECRET ? oidc.ClientSecretBasic(IAM_CLIENT_SECRET) : oidc.None(),
		{
			timeout: TIMEOUT_SECONDS,
			execute: allowsHttp ? [oidc.allowInsecureRequests] : []
		}
	);
	const { issuer, jwks_uri = '' } = config.serverMetadata();
	if (!namesDocument && issuer.replace(/\/+$/, '') !== IAM_URL)
		throw new Error(
			`The issuer calls itself ${issuer}. If IAM_URL is an internal address, end it with ${DISCOVERY_PATH}`
		);
	return { config, keys: createRemoteJWKSet(new URL(jwks_uri)) };
}

function refusedToken(diagnosis: string): AppError {
	return new AppError('INVALID_ACCESS_TOKEN').diagnosed(diagnosis);
}

function isUnreachable(error: unknown): boolean {
	return (
		error instanceof TypeError ||
		(error instanceof oidc.ClientError && /TIMEOUT|NOT_CONFORM|NOT_JSON/.test(error.code ?? ''))
	);
}

/** Providers differ in the word and the status with which they refuse a revoked refresh token. */
async function isRefusedToken(error: unknown): Promise<boolean> {
	if (error instanceof oidc.ResponseBodyError)
		return error.status <= 403 && !NOT_THE_TOKENS_FAULT.test(error.error);
	// The library leaves the body unread when the reply has a challenge.
	if (error instanceof oidc.WWWAuthenticateChallengeError)
		return !NOT_THE_TOKENS_FAULT.test(await error.response.text().catch(() => ''));
	return error instanceof Error && error.cause instanceof Response && error.cause.status === 401;
}

function grantOf(
	tokens: oidc.TokenEndpointResponse & oidc.TokenEndpointResponseHelpers,
	settings: Settings,
	earlier?: Grant
): Grant {
	const idToken = tokens.id_token ?? earlier?.idToken;
	const issuedAt = Date.now();
	const accessEnds = issuedAt + (tokens.expires_in ?? ASSUMED_LIFE_SECONDS) * 1000;
	const [inIdToken, inAccessToken] = [claimsIn(idToken), claimsIn(tokens.access_token)];
	// IAMS puts tenant and roles in the access token; others have only the ID token to put them in.
	const claims = { ...inIdToken, ...inAccessToken };
	// A renewal may bring no ID token, and the old one's roles must not outlive it.
	const needsIdToken = accessIn(claims, settings) !== accessIn(inAccessToken, settings);
	return {
		accessToken: tokens.access_token,
		refreshToken: tokens.refresh_token ?? earlier?.refreshToken,
		idToken,
		issuedAt,
		expiresAt: needsIdToken ? Math.min(accessEnds, Number(inIdToken.exp) * 1000) : accessEnds,
		claims
	};
}

/** These came straight from the provider, so they need no check. An opaque token has no claims. */
function claimsIn(token = ''): Claims {
	try {
		return decodeJwt(token);
	} catch {
		return {};
	}
}
