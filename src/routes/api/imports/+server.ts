import { replyOperation } from '$lib/server/engine/operations/submit';
import {
	previewImport,
	readImportOptions,
	startImport
} from '$lib/server/exchange/files/import/receive';
import { reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, request, url }) => {
	const options = readImportOptions(url);
	return options.dry_run
		? reply(await previewImport(locals, request, options))
		: replyOperation(await startImport(locals, request, options));
};
