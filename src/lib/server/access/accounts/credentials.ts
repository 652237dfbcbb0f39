import { sql, type RawBuilder, type Selectable } from 'kysely';
import { LIFETIME_DAYS } from '$lib/contract/accounts';
import type { Database } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { hashOf, newSecret, type SecretKind } from '$lib/server/platform/secrets';
import type { Tables } from '$lib/server/platform/tables';

export type Account = Selectable<Tables['account']>;

/** An ended link is kept this long, so that support can say what became of it. */
const KEPT_DAYS = 30;

export function inDays(days: number): RawBuilder<Date> {
	return sql`(now() + ${days}::int * interval '1 day')`;
}

/** Whether a row of `credential` lets anyone in. */
export const IS_LIVE = sql<boolean>`(credential.ended_at is null and credential.expires_at > now()
	and (credential.kind <> 'sign-in' or credential.used_at > ${inDays(-LIFETIME_DAYS.idleSignIn)}))`;

interface Issue {
	kind: SecretKind;
	account_id: string;
	created_by: string;
	expires_at: Date | RawBuilder<Date>;
}

export async function issueCredential(
	db: Database,
	issue: Issue
): Promise<{ secret: string; expires_at: Date }> {
	await db
		.deleteFrom('credential')
		.where('kind', '<>', 'key')
		.where('expires_at', '<', inDays(-KEPT_DAYS))
		.execute();
	const secret = newSecret(issue.kind);
	const { expires_at } = await db
		.insertInto('credential')
		.values({ ...issue, hash: hashOf(secret) })
		.returning('expires_at')
		.executeTakeFirstOrThrow();
	return { secret, expires_at };
}

/** `because` follows "The link" or "The key" in what support is told. */
export async function endCredentials(
	db: Database,
	which: RawBuilder<unknown>,
	because: string
): Promise<void> {
	await sql`update credential set ended_at = now(), ended_because = ${because}
		where (${which}) and ${IS_LIVE}`.execute(db);
}

export interface Held {
	account: Account;
	/** Who made the credential. */
	issuer: string;
	/** Its use has not been noted in the last minute. */
	isStale: boolean;
}

/** Whose a secret is, or else the refusal, which reads the same whatever the cause. */
export async function findCredential(
	db: Database,
	kind: SecretKind,
	secret: string,
	isServed: (tenantId: string) => boolean
): Promise<Held | AppError> {
	const row = await db
		.selectFrom('credential')
		.innerJoin('account', 'account.id', 'account_id')
		.selectAll('account')
		.select([
			'credential.created_by as issuer',
			'ended_because',
			IS_LIVE.as('isLive'),
			sql<Date>`coalesce(credential.ended_at, credential.expires_at)`.as('end'),
			sql<boolean>`account.used_at is null or credential.used_at < now() - interval '1 minute'`.as(
				'isStale'
			)
		])
		.where('hash', '=', hashOf(secret))
		.where('credential.kind', '=', kind)
		.executeTakeFirst();
	const refusal = (cause: string): AppError =>
		new AppError('INVALID_LINK_OR_KEY').concealing(`The ${kind} ${cause}.`);
	if (!row)
		return refusal(
			'is unknown: it is incomplete, very old, or from another store or a restored one'
		);
	const { issuer, ended_because, isLive, end, isStale, ...account } = row;
	if (!isLive) return refusal(`${ended_because ?? 'expired'} (${end.toISOString()})`);
	if (!isServed(account.tenant_id)) return refusal('was made under another kind of sign-in');
	return { account, issuer, isStale };
}

/** Keeps a sign-in from going idle, and records when a key was last used. */
export async function noteUse(db: Database, account: Account, secret: string): Promise<void> {
	const now = { used_at: sql<Date>`now()` };
	await db.updateTable('credential').set(now).where('hash', '=', hashOf(secret)).execute();
	if (account.kind === 'key')
		await db.updateTable('account').set(now).where('id', '=', account.id).execute();
}
