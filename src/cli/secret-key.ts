import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { saveFile } from './save-file';

const OWNER_ONLY = 0o600;

/** The embedded store's own key. It lies beside the database, so that no backup holds it. */
export async function secretKeyIn(dataDir: string): Promise<string> {
	const path = join(dataDir, 'secret-key');
	const stored = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) =>
		error.code === 'ENOENT' ? '' : Promise.reject(error)
	);
	if (stored.trim()) return stored.trim();
	const key = randomBytes(32).toString('base64url');
	await saveFile(Readable.from([Buffer.from(key)]), path, OWNER_ONLY);
	return key;
}
