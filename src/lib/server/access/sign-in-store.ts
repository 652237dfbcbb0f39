import { hkdfSync } from 'node:crypto';
import { CompactEncrypt, compactDecrypt } from 'jose';
import { sql } from 'kysely';
import type { Database } from '$lib/server/platform/database';
import { hashOf, newSecret } from '$lib/server/platform/secrets';
import type { Grant } from './provider';

/** The provider decides when a sign-in ends. This only clears away those that nobody returns to. */
const KEPT_IDLE_FOR = sql<Date>`now() + interval '7 days'`;

/**
 * Each sign-in's tokens are encrypted with a key made from its cookie. So the database alone gives
 * nothing away, and replicas need no shared secret.
 */
export class SignInStore {
	constructor(
		private readonly db: Database,
		/** A renewal keeps its row locked while the provider answers, which must hold up nothing else. */
		private readonly renewalDb: Database
	) {}

	/** Gives the cookie's value. */
	async create(grant: Grant): Promise<string> {
		const secret = newSecret('sign-in');
		await this.db
			.deleteFrom('sign_in')
			.where('expires_at', '<', sql<Date>`now()`)
			.execute();
		await this.db
			.insertInto('sign_in')
			.values({ id: hashOf(secret), sealed: await seal(grant, secret), expires_at: KEPT_IDLE_FOR })
			.execute();
		return secret;
	}

	read(secret: string): Promise<Grant | null> {
		return readGrant(this.db, secret, false);
	}

	/** Replicas take turns, and each sees what the one before wrote. Null ends the sign-in. */
	replace(secret: string, change: (grant: Grant) => Promise<Grant | null>): Promise<Grant | null> {
		return this.renewalDb.transaction().execute(async (db) => {
			const current = await readGrant(db, secret, true);
			const next = current && (await change(current));
			if (!next) await db.deleteFrom('sign_in').where('id', '=', hashOf(secret)).execute();
			else if (next !== current) {
				const sealed = await seal(next, secret);
				await db
					.updateTable('sign_in')
					.set({ sealed, expires_at: KEPT_IDLE_FOR })
					.where('id', '=', hashOf(secret))
					.execute();
			}
			return next;
		});
	}
}

async function readGrant(db: Database, secret: string, forUpdate: boolean): Promise<Grant | null> {
	const row = await db
		.selectFrom('sign_in')
		.select('sealed')
		.where('id', '=', hashOf(secret))
		.where('expires_at', '>', sql<Date>`now()`)
		.$if(forUpdate, (select) => select.forUpdate())
		.executeTakeFirst();
	if (!row) return null;
	const { plaintext } = await compactDecrypt(row.sealed, keyOf(secret));
	return JSON.parse(Buffer.from(plaintext).toString());
}

function seal(grant: Grant, secret: string): Promise<string> {
	return new CompactEncrypt(Buffer.from(JSON.stringify(grant)))
		.setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
		.encrypt(keyOf(secret));
}

function keyOf(secret: string): Uint8Array {
	return new Uint8Array(hkdfSync('sha256', secret, '', 'tagwright sign-in', 32));
}
