import type { RequestHandler } from '@sveltejs/kit';
import { z } from 'zod';
import { parseBody, reply } from '$lib/server/platform/http';
import { findMany, findOne, type By } from './read';
import { retire, tagPatch, update } from './write';

const wantedList = z.array(z.string(), { error: 'Send a JSON array of strings.' });

/** The contract has each of these twice: by id, and by text. */
export function oneTagRoutes(
	by: By
): Record<'GET' | 'PATCH' | 'DELETE', RequestHandler<{ tag: string }>> {
	return {
		GET: async ({ locals, params }) => reply(await findOne(locals, by, params.tag)),
		PATCH: async ({ locals, params, request }) =>
			reply(await update(locals, by, params.tag, await parseBody(tagPatch, request))),
		DELETE: async ({ locals, params }) => reply(await retire(locals, by, params.tag))
	};
}

export function batchRoute(by: By): RequestHandler {
	return async ({ locals, request }) =>
		reply(await findMany(locals, by, await parseBody(wantedList, request)));
}
