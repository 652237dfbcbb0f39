import type { Reply } from '$lib/contract/envelope';
import type { ChangeEvent, MsrSession, MsrSettings, ReplaySource } from '$lib/contract/msr';
import { call, type BodyReader, type CallOptions, type Params } from '$lib/shared/api/client';
import { reportMsrError, type ErrorOptions } from './errors';
import { DAY, iso } from './time';

export { configureMsrErrorHandling } from './errors';

/** Of these tables, rows older than `since` are left out. */
export interface TableFilter {
	tables: string[];
	since: Date;
}

export interface MsrOptions
	extends Partial<ErrorOptions>, Pick<CallOptions, 'signal' | 'keepalive'> {
	source?: ReplaySource;
	filter?: TableFilter;
	/** Who is calling, for the error hook. */
	component?: string;
}

export interface PlaybackRange {
	maxDays: number;
	startDate: string;
	/** Now, by the source's clock. */
	endDate: string;
	earliestValidDate?: string;
}

const OPERATIONS = { c: 'create', r: 'read', u: 'update', d: 'delete' } as const;

export interface ReplayEvent<State = unknown> {
	entityId: string;
	entityState: State | null;
	operation: (typeof OPERATIONS)[ChangeEvent['op']];
	timestamp: Date;
	/** Empty when the source names no table. */
	tableName: string;
}

type Outcome<Value, Options> = Promise<
	Options extends { throwError: true } ? Value : Value | undefined
>;

async function callMsr<Value, Options extends MsrOptions>(
	about: { operation: string; sessionId?: string; params?: Params },
	options: Options | undefined,
	send: (options: CallOptions) => Promise<Value>
): Outcome<Value, Options> {
	const {
		source,
		filter,
		signal,
		keepalive,
		component = 'client',
		...handling
	}: MsrOptions = options ?? {};
	const { params: own, ...context } = about;
	const params = {
		...own,
		source,
		filter_tables: filter?.tables.join(','),
		filter_min_timestamp: filter?.since.toISOString()
	};
	const value = await send({ params, signal, keepalive }).catch(async (error) => {
		if (signal?.aborted || (await reportMsrError(error, { ...context, component }, handling)))
			throw error;
	});
	return value as Awaited<Outcome<Value, Options>>;
}

export function createSession<const Options extends MsrOptions>(
	options?: Options
): Outcome<{ sessionId: string }, Options> {
	return callMsr({ operation: 'create_session' }, options, async (request) => ({
		sessionId: (await call<Reply<MsrSession>>('POST /api/msr/session', request)).data.id
	}));
}

export async function terminateSession(sessionId: string, options?: MsrOptions): Promise<void> {
	await callMsr({ operation: 'terminate_session', sessionId }, options, (request) =>
		call('POST /api/msr/session/{id}/terminate', { ...request, path: { id: sessionId } })
	);
}

export function getPlaybackRange<const Options extends MsrOptions>(
	options?: Options
): Outcome<PlaybackRange, Options> {
	return callMsr({ operation: 'get_playback_range' }, options, async (request) => {
		const { data, sent_at } = await call<Reply<MsrSettings>>(
			'GET /api/msr/admin/settings',
			request
		);
		const now = Date.parse(sent_at) || Date.now();
		// A date in 1900 switches the limit off.
		const earliest = Math.max(0, Date.parse(data.earliest_valid_timestamp) || 0);
		return {
			maxDays: data.max_playback_range,
			startDate: iso(Math.max(now - data.max_playback_range * DAY, earliest)),
			endDate: iso(now),
			earliestValidDate: earliest > 0 ? iso(earliest) : undefined
		};
	});
}

interface Read {
	route: string;
	operation: string;
	params: Params;
}

function stateRead(time: number): Read {
	const params = { timestamp: iso(time) };
	return { route: 'GET /api/msr/replay/state', operation: 'get_initial_state', params };
}

function eventsRead(start: number, end: number): Read {
	const params = { start: iso(start), end: iso(end) };
	return { route: 'GET /api/msr/replay/events', operation: 'get_replay_events', params };
}

/** Hands a state to `read` unparsed, while it arrives. */
export async function streamState(
	time: number,
	read: BodyReader,
	options: MsrOptions
): Promise<void> {
	const { route, ...about } = stateRead(time);
	await callMsr(about, options, (request) =>
		call(route, request, ({ body }) => read(body ?? new Blob().stream()))
	);
}

/** Events unparsed, for a worker to read. */
export function downloadEvents<const Options extends MsrOptions>(
	start: number,
	end: number,
	options: Options
): Outcome<Blob, Options> {
	const { route, ...about } = eventsRead(start, end);
	return callMsr(about, options, (request) => call(route, request, (reply) => reply.blob()));
}

function parsed<Options extends MsrOptions>(
	{ route, ...about }: Read,
	undatedAt: Date,
	options?: Options
): Outcome<ReplayEvent[], Options> {
	return callMsr(about, options, async (request) =>
		((await call<Reply<ChangeEvent[] | null>>(route, request)).data ?? []).map((row) => ({
			entityId: row.entity_id,
			entityState: row.op === 'd' ? null : row.entity_state,
			operation: OPERATIONS[row.op] ?? 'read',
			timestamp: new Date(row.event_timestamp ?? undatedAt),
			tableName: row.table_name ?? ''
		}))
	);
}

export function getInitialState<const Options extends MsrOptions>(
	timestamp: Date,
	options?: Options
): Outcome<ReplayEvent[], Options> {
	return parsed(stateRead(+timestamp), timestamp, options);
}

export function getReplayEvents<const Options extends MsrOptions>(
	start: Date,
	end: Date,
	options?: Options
): Outcome<ReplayEvent[], Options> {
	return parsed(eventsRead(+start, +end), start, options);
}
