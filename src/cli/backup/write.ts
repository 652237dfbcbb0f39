import { pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';
import { to as copyTo } from 'pg-copy-streams';
import { createdBy, MIGRATIONS } from '../../lib/server/platform/migration-files';
import { CommandError } from '../exit';
import { saveFile } from '../save-file';
import { END_OF_TABLE, type Header } from './format';
import { schemaVersion, withColumns, type Store } from './store';

/** A backup must not let anyone in. */
const LEFT_OUT = ['sign_in', 'credential', 'source_password'];
const OWNER_ONLY = 0o600;

/** One snapshot, so the file is consistent however busy the console is. */
export async function writeBackup(store: Store, path: string, signal: AbortSignal): Promise<void> {
	await store.client.query('begin isolation level repeatable read read only');
	const header = await describe(store);
	async function* text(): AsyncGenerator<Buffer | string> {
		yield `${JSON.stringify(header)}\n`;
		for (const table of header.tables) {
			for await (const chunk of store.client.query(
				copyTo(`copy ${withColumns(table)} to stdout`)
			)) {
				signal.throwIfAborted();
				yield chunk;
			}
			yield `${END_OF_TABLE}\n`;
		}
	}
	// A failure reaches saveFile through the stream.
	const gzipped = pipeline(text(), createGzip({ level: 3 }), () => {});
	await saveFile(gzipped, path, OWNER_ONLY);
}

async function describe(store: Store): Promise<Header> {
	const version = await schemaVersion(store);
	if (version === 0) throw new CommandError(`The schema ${store.schema} holds no Tagwright store.`);
	if (version > MIGRATIONS.length)
		throw new CommandError(
			'This store was written by a newer Tagwright; back it up with that one.'
		);
	const { rows: tables } = await store.client.query<Header['tables'][number]>(
		`select name, array(
			select attname::text from pg_attribute
			where attrelid = name::regclass and attnum > 0 and not attisdropped and attgenerated = '' order by attnum
		) as columns from unnest($1::text[]) as name`,
		[createdBy(version, 'table').filter((name) => !LEFT_OUT.includes(name))]
	);
	return { format: 'tagwright-backup', schema_version: version, tables };
}
