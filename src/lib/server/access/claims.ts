import { isStorable } from '$lib/contract/fields';
import type { Role } from '$lib/contract/me';
import { LOCAL_ADMINISTRATOR, type Actor } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import type { Settings } from '$lib/server/platform/settings';

const REALM_ROLES = 'realm_access.roles';
/** IAMS gives it in the realm to the administrator of any tenant, so there it says nothing of this one. */
const TENANT_ADMIN = 'tenant-admin';

export type Claims = Record<string, unknown>;

/** A whole name is tried first, because some providers name a claim with a URL, dots and all. */
function claimAt(claims: Claims, path: string): unknown {
	return (
		claims[path] ??
		path.split('.').reduce<unknown>((value, step) => (value as Claims | undefined)?.[step], claims)
	);
}

function textAt(claims: Claims, path: string): string | undefined {
	const value = claimAt(claims, path);
	const text = typeof value === 'number' ? String(value) : value;
	return typeof text === 'string' && text !== '' && text.length <= 255 && isStorable(text)
		? text
		: undefined;
}

/** The claims that decide who someone is and what they may do, in a form to compare. */
export function accessIn(claims: Claims, settings: Settings): string {
	const paths = ['sub', settings.IAM_TENANT_CLAIM, ...settings.IAM_ROLE_CLAIMS];
	return JSON.stringify(paths.map((path) => claimAt(claims, path)));
}

/** A tenant that happens to bear local mode's name must not find its data by chance. */
export function isOpenTenant(tenantId: string, { IAM_LOCAL_TENANT }: Settings): boolean {
	return tenantId !== LOCAL_ADMINISTRATOR.tenantId || tenantId === IAM_LOCAL_TENANT;
}

export function actorFrom(claims: Claims, settings: Settings): Actor {
	const id = textAt(claims, 'sub');
	if (!id) throw new AppError('INVALID_ACCESS_TOKEN');
	const namedTenant = textAt(claims, settings.IAM_TENANT_CLAIM);
	const tenantId = namedTenant ?? settings.IAM_DEFAULT_TENANT;
	if (!tenantId || !isOpenTenant(tenantId, settings)) throw new AppError('NO_TENANT');

	const held = settings.IAM_ROLE_CLAIMS.flatMap((path) =>
		[claimAt(claims, path)]
			.flat()
			.filter((role) => !(namedTenant && path === REALM_ROLES && role === TENANT_ADMIN))
	);
	const granting: [Role, string[]][] = [
		['administrator', settings.IAM_ADMIN_ROLES],
		['editor', settings.IAM_EDITOR_ROLES],
		['support', settings.IAM_SUPPORT_ROLES]
	];
	return {
		id,
		name:
			textAt(claims, 'name') ??
			textAt(claims, 'preferred_username') ??
			textAt(claims, 'email') ??
			id,
		tenantId,
		tenantName: textAt(claims, settings.IAM_TENANT_NAME_CLAIM),
		roles: granting
			.filter(([, names]) => names.some((name) => held.includes(name)))
			.map(([role]) => role)
	};
}
