import { createHash, randomBytes } from 'node:crypto';

/** A prefix lets people, secret scanners and `withoutSecrets` recognise one. */
export const SECRET_PREFIXES = { link: 'twl_', 'sign-in': 'tws_', key: 'twk_' } as const;
export type SecretKind = keyof typeof SECRET_PREFIXES;

const SECRET = new RegExp(`(${Object.values(SECRET_PREFIXES).join('|')})[\\w-]{20,}`, 'g');

export function newSecret(kind: SecretKind): string {
	return SECRET_PREFIXES[kind] + randomBytes(32).toString('base64url');
}

/** 256 random bits cannot be guessed, so they need no salt and no slow hash. */
export function hashOf(secret: string): string {
	return createHash('sha256').update(secret).digest('base64url');
}

export function withoutSecrets(text: string): string {
	return text.replace(SECRET, '$1[hidden]');
}
