import { z } from 'zod';
import type { SignInKind } from '$lib/contract/me';

export function isLoopback(hostname: string): boolean {
	return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

export function signInKindOf(settings: { IAM_URL?: string; SIGN_IN?: 'invitations' }): SignInKind {
	return settings.IAM_URL ? 'openid' : (settings.SIGN_IN ?? 'none');
}

const list = (fallback: string): z.ZodType<string[], string | undefined> =>
	z
		.string()
		.default(fallback)
		.transform((text) => text.split(',').flatMap((name) => name.trim() || []));

/** The defaults fit IAMS. */
export const signInSettings = {
	SIGN_IN: z.literal('invitations', 'must be invitations, or unset').optional(),
	IAM_URL: z
		.url({ protocol: /^https?$/, error: 'must be the issuer’s address', abort: true })
		.transform((address) => address.replace(/\/+$/, ''))
		.optional(),
	OIDC_ALLOW_INSECURE_REQUESTS: z.stringbool({ error: 'must be 1 or 0' }).default(false),
	IAM_CLIENT_ID: z.string().optional(),
	IAM_CLIENT_SECRET: z.string().optional(),
	IAM_ALLOWED_CLIENTS: list(''),
	IAM_SCOPE: z
		.string()
		.regex(/(^| )openid( |$)/, 'must include openid')
		.default('openid profile'),
	IAM_TENANT_CLAIM: z.string().default('active_tenant.tenant_id'),
	IAM_TENANT_NAME_CLAIM: z.string().default('active_tenant.tenant_name'),
	IAM_ROLE_CLAIMS: list('active_tenant.roles,realm_access.roles'),
	IAM_ADMIN_ROLES: list('tenant-admin,system-admin'),
	IAM_EDITOR_ROLES: list('tag-editor'),
	IAM_SUPPORT_ROLES: list('tag-support'),
	IAM_DEFAULT_TENANT: z.string().optional(),
	IAM_LOCAL_TENANT: z.string().optional()
};
