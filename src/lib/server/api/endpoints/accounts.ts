import * as schemas from '$lib/contract/accounts';
import { invite, inviteAgain } from '$lib/server/access/accounts/invitations';
import { createKey, listKeys, revokeKey } from '$lib/server/access/accounts/keys';
import * as people from '$lib/server/access/accounts/people';
import { ownOrigin, PrivateCookie, SIGN_IN_COOKIE } from '$lib/server/access/cookies';
import { readLink, signInByLink } from '$lib/server/access/link-sign-in';
import { endpoint } from '../endpoint';
import { list, one } from '../replies';

const KEYS = { access: 'administrator', manages: 'keys' } as const;
const PEOPLE = { access: 'administrator', manages: 'people' } as const;
const LINKS = { access: 'public', manages: 'people' } as const;

export const ACCOUNT_ENDPOINTS = [
	endpoint('GET /api/keys', {
		summary: 'The tenant’s API keys',
		...KEYS,
		reply: list(schemas.apiKey),
		handle: ({ locals }) => listKeys(locals)
	}),
	endpoint('POST /api/keys', {
		summary: 'Makes an API key',
		...KEYS,
		body: schemas.newKey,
		reply: one(schemas.issuedKey),
		handle: ({ locals, body }) => createKey(locals, body)
	}),
	endpoint('DELETE /api/keys/{id}', {
		summary: 'Revokes an API key',
		...KEYS,
		reply: one(schemas.apiKey),
		handle: ({ locals, path }) => revokeKey(locals, path.id)
	}),
	endpoint('GET /api/people', {
		summary: 'The people who have been invited, by name',
		...PEOPLE,
		reply: list(schemas.teamMember),
		handle: ({ locals }) => people.listPeople(locals)
	}),
	endpoint('POST /api/people', {
		summary: 'Invites someone',
		...PEOPLE,
		body: schemas.newPerson,
		reply: one(schemas.invitation),
		handle: (call) => invite(call.locals, call.body, ownOrigin(call))
	}),
	endpoint('PATCH /api/people/{id}', {
		summary: 'Changes a person’s role',
		...PEOPLE,
		body: schemas.roleChange,
		reply: one(schemas.teamMember),
		handle: ({ locals, path, body }) => people.changeRole(locals, path.id, body.role)
	}),
	endpoint('DELETE /api/people/{id}', {
		summary: 'Removes a person',
		...PEOPLE,
		reply: one(schemas.teamMember),
		handle: ({ locals, path }) => people.removePerson(locals, path.id)
	}),
	endpoint('POST /api/people/{id}/link', {
		summary: 'Makes a new link for a person, in place of any unused one',
		...PEOPLE,
		reply: one(schemas.invitation),
		handle: (call) => inviteAgain(call.locals, call.path.id, ownOrigin(call))
	}),
	endpoint('DELETE /api/people/{id}/sign-ins', {
		summary: 'Ends a person’s sign-ins, except the caller’s, and their unused link',
		...PEOPLE,
		reply: one(schemas.teamMember),
		handle: (call) =>
			people.endSignIns(call.locals, call.path.id, new PrivateCookie(call, SIGN_IN_COOKIE).get())
	}),
	endpoint('POST /api/links/read', {
		summary: 'Whom a link would sign in. It does not spend the link',
		...LINKS,
		isRead: true,
		body: schemas.linkSecret,
		reply: one(schemas.invitee),
		handle: ({ locals, body }) => readLink(locals.db, body.secret)
	}),
	endpoint('POST /api/links/accept', {
		summary: 'Spends a link, and sets the sign-in cookie',
		...LINKS,
		body: schemas.linkSecret,
		reply: one(schemas.invitee),
		handle: (call) => signInByLink(call, call.body.secret)
	})
];
