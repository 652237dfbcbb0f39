import { z } from 'zod';
import { recordId } from '$lib/contract/fields';
import type { Role } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import { parseBody, parseQuery, reply, replyPage, type Incoming } from '$lib/server/platform/http';
import { readPaging, readSorts } from '$lib/server/platform/paging';
import { readEvents, readState } from './builtin/playback';
import * as sessions from './builtin/sessions';
import { changeSettings, readSettings, settingsChange } from './builtin/settings';
import { replyStream } from './builtin/stream';
import { OTHER_PROBE } from './msr-proxy';

export interface MsrRoute {
	method: string;
	/** `{id}` stands for one segment. */
	path: string;
	/** MSR guards none of its routes by role, so we do. A probe needs none. */
	role: Role | null;
	/** Answers from Tagwright's own history. */
	serve(event: Incoming, id: string): Promise<Response>;
}

const sessionIds = z.object({
	session_ids: z.array(recordId).min(1, 'Choose at least one session.')
});
const noContent = (): Response => new Response(null, { status: 204 });

async function stream({ locals, url }: Incoming, read: typeof readState): Promise<Response> {
	return replyStream(await read(locals, url), locals);
}

async function terminateOwn({ locals }: Incoming, id: string): Promise<Response> {
	if (await sessions.terminateSessions(locals, [id], locals.actor.id)) return noContent();
	throw new AppError('SESSION_NOT_FOUND');
}

async function listSessions({ locals, url }: Incoming): Promise<Response> {
	const filter = parseQuery(sessions.sessionFilter, url);
	const sorts = readSorts(url, sessions.SESSION_SORTS);
	const { data, page } = await sessions.listSessions(locals, filter, sorts, readPaging(url));
	const sort = sorts.map(({ field, direction }) => `${field},${direction}`);
	return replyPage({ data, page: Object.assign(page, { count: data.length, sort }) });
}

async function terminateAny(event: Incoming): Promise<Response> {
	await sessions.terminateSessions(event.locals, (await parseBody(sessionIds, event)).session_ids);
	return noContent();
}

const probes = Object.keys(OTHER_PROBE).map((path): MsrRoute => ({
	method: 'GET',
	path,
	role: null,
	serve: ({ locals }) => locals.app.checkReady().then(() => reply({ status: 'ready' }))
}));

/** MSR's contract. Nothing else is forwarded to it. */
export const MSR_ROUTES: MsrRoute[] = [
	...probes,
	{
		method: 'POST',
		path: 'session',
		role: 'support',
		serve: async ({ locals }) => reply(await sessions.openSession(locals))
	},
	{ method: 'POST', path: 'session/{id}/terminate', role: 'support', serve: terminateOwn },
	{
		method: 'DELETE',
		path: 'session/{id}',
		role: 'administrator',
		serve: ({ locals }, id) => sessions.deleteSession(locals, id).then(noContent)
	},
	{
		method: 'GET',
		path: 'replay/state',
		role: 'support',
		serve: (event) => stream(event, readState)
	},
	{
		method: 'GET',
		path: 'replay/events',
		role: 'support',
		serve: (event) => stream(event, readEvents)
	},
	// Every player needs the playable range.
	{
		method: 'GET',
		path: 'admin/settings',
		role: 'support',
		serve: async ({ locals }) => reply(await readSettings(locals))
	},
	{
		method: 'PUT',
		path: 'admin/settings',
		role: 'administrator',
		serve: async (event) =>
			reply(await changeSettings(event.locals, await parseBody(settingsChange, event)))
	},
	{ method: 'GET', path: 'admin/sessions', role: 'administrator', serve: listSessions },
	{
		method: 'GET',
		path: 'admin/sessions/status',
		role: 'administrator',
		serve: async ({ locals }) =>
			reply({ active_sessions: await sessions.countActiveSessions(locals) })
	},
	{ method: 'POST', path: 'admin/sessions/terminate', role: 'administrator', serve: terminateAny }
];
