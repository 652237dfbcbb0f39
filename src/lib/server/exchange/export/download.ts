import { sql } from 'kysely';
import pLimit from 'p-limit';
import { exportFileName } from '$lib/contract/export';
import { inSnapshot, type Scope } from '$lib/server/platform/database';
import { report, type Reporter } from '$lib/server/platform/errors';
import { FORMATS, type Row } from './formats';
import { SOURCES, type ExportQuery, type Source } from './sources';
import { spool } from './spool';

const BATCH_ROWS = 1_000;

/** Each export being read holds a connection, and other requests need the rest. */
const inTurn = pLimit(2);

/** A failure after the first byte breaks the stream, so that no client takes the file for whole. */
export async function download(caller: Scope & Reporter, options: ExportQuery): Promise<Response> {
	const source = SOURCES[options.what](options);
	const format = FORMATS[options.format];

	const body = await spool((write) =>
		inTurn(inSnapshot<void>, caller, async (snapshot) => {
			let isFirst = true;
			for await (const rows of batchesOf(snapshot, source)) {
				const opening = isFirst ? format.opening(source.columns) : '';
				if (!(await write(opening + format.rows(source.columns, rows, isFirst)))) return;
				isFirst = false;
			}
			await write(format.closing);
		}).catch((error: unknown) => {
			// The request's hook has finished by the time that most failures come.
			throw report(error, caller);
		})
	);
	return new Response(body, {
		headers: {
			'content-type': format.contentType,
			'content-disposition': `attachment; filename="${exportFileName(options)}"`,
			'x-content-type-options': 'nosniff'
		}
	});
}

/** There is always a first batch, though it may be empty. */
async function* batchesOf(snapshot: Scope, source: Source): AsyncGenerator<Row[]> {
	const query = await source.select(snapshot);
	await sql`declare exported no scroll cursor for ${query}`.execute(snapshot.db);
	for (;;) {
		const { rows } = await sql<Row>`fetch ${sql.lit(BATCH_ROWS)} exported`.execute(snapshot.db);
		yield rows;
		if (rows.length < BATCH_ROWS) return;
	}
}
