import { z } from 'zod';
import type { Caller } from '$lib/server/engine/operations/submit';
import { spool } from '../export/spool';
import { Upload } from '../formats/upload';
import { requireRewritable } from '../connectors/file/rewrite/open-file';
import { requireFile } from '../connectors/file/stored-file';
import { pushDownload } from '../sync/push/download';
import type { Remotes } from '../sync/remotes';
import { requireSource } from '../sync/stored-source';

export const downloadOptions = z.object({ only: z.literal('changed').optional() });

const CONTENT_TYPES = {
	csv: 'text/csv',
	json: 'application/json',
	jsonl: 'application/x-ndjson',
	xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'
};

/** The source's file with today's tags. It is whole before its first byte is sent. */
export async function sendFile(
	caller: Caller,
	remotes: Remotes,
	id: string,
	{ only }: z.output<typeof downloadOptions>
): Promise<Response> {
	const source = await requireSource(caller, id);
	const { filename, layout } = requireFile(source);
	const format = requireRewritable(layout);
	const body = await spool(async (write) => {
		const rewritten = await Upload.create();
		try {
			await pushDownload(caller, remotes, source, {
				onlyChanged: !!only,
				write: (bytes) => rewritten.append(bytes)
			});
			for await (const chunk of rewritten.chunks()) if (!(await write(chunk))) return;
		} finally {
			await rewritten.close();
		}
	});
	const whole = filename || `${source.name}.${format}`;
	const name = only ? whole.replace(/(\.\w+)?$/, '-changed$1') : whole;
	return new Response(body, {
		headers: {
			'content-type': CONTENT_TYPES[format],
			'content-disposition': attachment(name),
			'x-content-type-options': 'nosniff'
		}
	});
}

/** The name is the user's text, so only its plain characters stand in the header as they are. */
function attachment(name: string): string {
	const plain = name.replace(/[^\w. -]/g, '_');
	const encoded = encodeURIComponent(name.replace(/[/\\\p{Cc}]/gu, '_')).replace(
		/['()*]/g,
		(mark) => `%${mark.charCodeAt(0).toString(16)}`
	);
	return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}
