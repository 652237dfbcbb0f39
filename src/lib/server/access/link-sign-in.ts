import type { RequestEvent } from '@sveltejs/kit';
import { sql } from 'kysely';
import { LIFETIME_DAYS, type Invitee } from '$lib/contract/accounts';
import type { Database } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { hashOf } from '$lib/server/platform/secrets';
import {
	endCredentials,
	findCredential,
	inDays,
	issueCredential,
	type Held
} from './accounts/credentials';
import { withAccountsLocked } from './accounts/standing';
import { PrivateCookie, SIGN_IN_COOKIE, type CookieEvent } from './cookies';
import { actorOf, isTeam } from './identity';

const DAY_SECONDS = 24 * 60 * 60;

async function requireLink(db: Database, secret: string): Promise<Held> {
	const link = await findCredential(db, 'link', secret, isTeam);
	if (link instanceof AppError) throw link;
	return link;
}

/** Spends nothing, so that the person can see whom the link would sign them in as. */
export async function readLink(db: Database, secret: string): Promise<Invitee> {
	const { name, role } = (await requireLink(db, secret)).account;
	return { name, role };
}

export async function signInByLink(event: CookieEvent, secret: string): Promise<Invitee> {
	const { locals } = event;
	const cookie = new PrivateCookie(event, SIGN_IN_COOKIE);
	// Checked before the lock too, so that strangers cannot queue for it.
	const { account, issuer } = await requireLink(locals.db, secret);
	const signIn = await withAccountsLocked(
		{ db: locals.db, tenantId: account.tenant_id },
		async ({ db }) => {
			await requireLink(db, secret);
			const spent = sql`hash in (${hashOf(secret)}, ${hashOf(cookie.get() ?? '')})`;
			await endCredentials(db, spent, 'has been used already');
			await sql`update account set used_at = now() where id = ${account.id}`.execute(db);
			return issueCredential(db, {
				kind: 'sign-in',
				account_id: account.id,
				created_by: account.id,
				expires_at: inDays(LIFETIME_DAYS.signIn)
			});
		}
	);
	// It outlives the browser's window, because the person has no password to sign in again with.
	cookie.set(signIn.secret, LIFETIME_DAYS.signIn * DAY_SECONDS);
	// The request's trace is then kept, under this person.
	locals.actor = actorOf(account);
	const { id, name, role } = account;
	locals.log.info({ userId: id, name, role, linkMadeBy: issuer }, 'Signed in');
	return { name, role };
}

export async function endLinkSignIn({ locals }: RequestEvent, secret: string): Promise<void> {
	const signIn = await findCredential(locals.db, 'sign-in', secret, isTeam);
	if (signIn instanceof AppError) return;
	await endCredentials(locals.db, sql`hash = ${hashOf(secret)}`, 'was signed out');
	locals.log.info({ userId: signIn.account.id }, 'Signed out');
}
