import { replyOperation } from '$lib/server/engine/operations/submit';
import { previewImport, readImportOptions, startImport } from '$lib/server/exchange/import/receive';
import { previewFilePull, pullFile } from '$lib/server/exchange/sources/receive-file';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request, url }) => {
	const options = readImportOptions(url);
	const { source, dry_run } = options;
	if (source) {
		return dry_run
			? reply(await previewFilePull(locals, request, { ...options, source }))
			: replyOperation(await pullFile(locals, request, { ...options, source }));
	}
	return dry_run
		? reply(await previewImport(locals, request, options))
		: replyOperation(await startImport(locals, request, options));
};
