/** Made-up accounts, one for each role, with claims in the shape that IAMS gives them. */
export const ACCOUNTS = {
	administrator: { name: 'Demo administrator', tenant: 'Demo', roles: ['tenant-admin'] },
	editor: { name: 'Demo editor', tenant: 'Demo', roles: ['tenant-user', 'tag-editor'] },
	support: { name: 'Demo support', tenant: 'Demo', roles: ['tenant-user', 'tag-support'] },
	reader: { name: 'Demo reader', tenant: 'Demo', roles: ['tenant-user'] },
	outsider: { name: 'Other administrator', tenant: 'Other', roles: ['tenant-admin'] }
};

/** @param {string} id */
export function claimsOf(id) {
	const { name, tenant, roles } = ACCOUNTS[/** @type {keyof typeof ACCOUNTS} */ (id)];
	const active_tenant = { tenant_id: tenant.toLowerCase(), tenant_name: tenant, roles };
	return { sub: id, name, preferred_username: id, active_tenant };
}

/** @param {string} title @param {string} content */
export function page(title, content) {
	return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light dark; font: 15px/1.5 system-ui }
main { max-width: 22rem; margin: 12vh auto; padding: 1rem }
button { display: block; width: 100%; margin-top: .5rem; padding: .7rem 1rem; font: inherit; text-align: left; cursor: pointer }
small { display: block }
</style><main><h1>${title}</h1>${content}</main></html>`;
}

export function accountChooser() {
	const buttons = Object.entries(ACCOUNTS).map(
		([id, { name, tenant }]) =>
			`<button name="account" value="${id}">${name}<small>Tenant: ${tenant}</small></button>`
	);
	return page(
		'Sign in',
		`<p>These accounts are made up, for trying Tagwright’s roles.</p><form method="post">${buttons.join('')}</form>`
	);
}
