import { cancelOperation, replyOperation } from '$lib/server/engine/operations/submit';
import type { RequestHandler } from './$types';

export const POST: RequestHandler = async ({ locals, params }) =>
	replyOperation(await cancelOperation(locals, params.id));
