import { sql } from 'kysely';
import { quoted } from '$lib/contract/wording';
import type { Database, Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { StoredFile, StoredSource } from '$lib/server/platform/source-tables';
import { Upload } from '../../formats/upload';

// A source's latest file is kept in the database, so that every replica and every backup has it.

const CHUNK_BYTES = 512 * 1024;

export function requireFile({ kind, file, name }: StoredSource): StoredFile {
	if (kind !== 'file') throw new AppError('SOURCE_IS_NOT_FILE', { name: quoted(name) });
	if (file) return file;
	const problem = `No file has been imported into ${quoted(name)} yet. Import one first.`;
	throw new AppError('FILE_NOT_REWRITABLE', { problem });
}

export async function storeFile(db: Database, file_id: string, upload: Upload): Promise<void> {
	for (let position = 0; position < upload.size; position += CHUNK_BYTES) {
		const bytes = await upload.read(position, CHUNK_BYTES);
		await db.insertInto('source_file').values({ file_id, position, bytes }).execute();
	}
}

export async function isStored({ db }: Scope, id: string): Promise<boolean> {
	const chunk = db.selectFrom('source_file').select('position').where('file_id', '=', id).limit(1);
	return (await chunk.executeTakeFirst()) !== undefined;
}

export function withStoredFile<Result>(
	{ db }: Scope,
	{ id, bytes: size }: Pick<StoredFile, 'id' | 'bytes'>,
	use: (upload: Upload) => Promise<Result>
): Promise<Result> {
	async function* chunks(): AsyncGenerator<Buffer> {
		for (let position = 0; position < size;) {
			const chunk = await db
				.selectFrom('source_file')
				.select('bytes')
				.where('file_id', '=', id)
				.where('position', '=', position)
				.executeTakeFirst();
			const problem = 'A newer file has just been imported. Download it again.';
			if (!chunk) throw new AppError('FILE_NOT_REWRITABLE', { problem });
			position += chunk.bytes.length;
			yield chunk.bytes;
		}
	}
	return Upload.holding(chunks(), use);
}

/** Drops this file, and any that a crash left behind, unless a source or an operation has it. */
export async function dropSpareFiles(
	db: Database,
	fileId: string,
	{ isAbandoned = false } = {}
): Promise<void> {
	await sql`
		delete from source_file
		where (file_id = ${fileId} or created_at < now() - interval '1 hour')
			and file_id::text not in (select file ->> 'id' from source where file is not null
				union all select file ->> 'id' from source_version)
			and ((file_id = ${fileId} and ${isAbandoned}) or not exists (select from operation
				where status in ('queued', 'running') and input -> 'file' ->> 'id' = file_id::text))`.execute(db);
}
