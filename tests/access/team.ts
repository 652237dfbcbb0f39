import { sql } from 'kysely';
import { expect } from 'vitest';
import { invite } from '$lib/server/access/accounts/invitations';
import { openOwnConsole } from '../support/app';

export const INVITATIONS = { SIGN_IN: 'invitations' };

export const secretOf = ({ link }) => new URL(link).hash.slice(1);

export const accept = (api, invitation) =>
	api.post('/api/links/accept', { secret: secretOf(invitation) });

/** The client of a browser that has accepted this link. */
export async function browserOf(api, invitation) {
	const reply = await accept(api.withHeaders({}), invitation);
	expect(reply.status).toBe(200);
	const browser = api.withHeaders({ cookie: reply.headers.get('set-cookie') });
	return Object.assign(browser, { id: invitation.id, path: `/api/people/${invitation.id}` });
}

export async function join(admin, name, role) {
	return browserOf(admin, (await admin.post('/api/people', { name, role })).data);
}

/** A console that nobody is signed in to, and its first administrator. */
export async function openInvitedTeam(environment = {}) {
	const api = await openOwnConsole({ ...INVITATIONS, ...environment });
	const operator = { ...api.scope, actor: api.actor, log: api.app.log };
	const first = await invite(operator, { name: 'Ada', role: 'administrator' }, 'http://localhost');
	return { api, ada: await browserOf(api, first) };
}

export async function makeKey(admin, name, role, more) {
	const { data } = await admin.post('/api/keys', { name, role, ...more });
	return Object.assign(withKey(admin, data.token), { key: data, path: `/api/keys/${data.id}` });
}

export const withKey = (api, token) => api.withHeaders({ authorization: `Bearer ${token}` });
export const remove = (api, path) => api.send(path, { method: 'DELETE' });
export const setRole = (api, { path }, role) =>
	api.send(path, { method: 'PATCH', body: JSON.stringify({ role }) });
export const statusOf = async (api) => (await api.send('/api/me')).status;

/** Moves every stored time back, as if that many days had passed. */
export async function passDays({ app }, days) {
	const earlier = (column) =>
		sql`${sql.ref(column)} = ${sql.ref(column)} - ${days}::int * interval '1 day'`;
	for (const table of ['account', 'credential'])
		await sql`update ${sql.table(table)} set ${earlier('expires_at')}, ${earlier('used_at')}`.execute(
			app.db
		);
}

/** What support is told of a refusal, which must itself say nothing. */
export async function causeOf(support, { status, headers, correlationId, ...failure }) {
	expect([status, headers.get('set-cookie'), failure]).toEqual([
		401,
		null,
		{
			errorCode: 'INVALID_LINK_OR_KEY',
			userMessage: 'That link or key does not work, so ask an administrator for a new one.',
			isRetryable: false
		}
	]);
	return (await support.read(`/api/support/${correlationId}`)).timeline[0].cause.summary;
}
