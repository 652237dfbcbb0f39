import { hkdfSync } from 'node:crypto';
import { CompactEncrypt, compactDecrypt } from 'jose';
import { quoted } from '$lib/contract/wording';
import type { Database } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { StoredSource } from './stored-source';

/** Each source's key is made from SECRET_KEY and its id, so a password opens for no other source. */
export class Passwords {
	constructor(private readonly secret: string | undefined) {}

	async store(db: Database, source: StoredSource, password: string | undefined): Promise<void> {
		await db.deleteFrom('source_password').where('source_key', '=', source.key).execute();
		if (password === undefined) return;
		const sealed = await new CompactEncrypt(Buffer.from(password))
			.setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
			.encrypt(this.#keyOf(source));
		await db.insertInto('source_password').values({ source_key: source.key, sealed }).execute();
	}

	async read(db: Database, source: StoredSource): Promise<string | undefined> {
		if (!source.has_password) return undefined;
		const key = this.#keyOf(source);
		const row = await db
			.selectFrom('source_password')
			.select('sealed')
			.where('source_key', '=', source.key)
			.executeTakeFirst();
		const opened = await compactDecrypt(row?.sealed ?? '', key).catch(() => undefined);
		if (!opened) throw new AppError('SOURCE_PASSWORD_LOST', { name: quoted(source.name) });
		return Buffer.from(opened.plaintext).toString();
	}

	#keyOf({ id }: StoredSource): Uint8Array {
		if (!this.secret) throw new AppError('SECRET_KEY_NOT_SET');
		return new Uint8Array(hkdfSync('sha256', this.secret, id, 'tagwright source', 32));
	}
}
