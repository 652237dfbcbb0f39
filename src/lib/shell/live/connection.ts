import { HEARTBEAT_MS, type OperationEvent } from '$lib/contract/events';
import { PAGE_HEADER } from '$lib/contract/support';

const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 15_000;
/** A connection that died in a laptop's sleep gives no error. */
const SILENCE_MS = 4 * HEARTBEAT_MS;

/** One read from the stream: the place that it has reached, and the operations on the way. */
export interface News {
	lastId: string;
	/** Empty when a connection has just opened. */
	operationIds: string[];
	/** Those of them that decide a proposal. */
	decisionIds: string[];
}

export interface Audience {
	lastId(): string | undefined;
	hear(news: News): void;
}

/**
 * Keeps the stream open until the signal, or until the sign-in ends. `EventSource` cannot tell that
 * from an outage, nor resume where another tab stopped.
 */
export async function stayConnected(audience: Audience, signal: AbortSignal): Promise<void> {
	for (let pause = FIRST_RETRY_MS; !signal.aborted; pause = Math.min(2 * pause, LAST_RETRY_MS)) {
		const status = await readStream(audience, signal);
		if (status === 401) return;
		if (status === 200) pause = FIRST_RETRY_MS;
		// Spread out, so that a restarted server is not met by every page at once.
		if (!signal.aborted) await sleep(pause * (1 + Math.random()), signal);
	}
}

function sleep(ms: number, signal: AbortSignal): Promise<unknown> {
	const over = AbortSignal.any([signal, AbortSignal.timeout(Math.round(ms))]);
	return new Promise((resolve) => over.addEventListener('abort', resolve));
}

/** Gives the answer's status once it is over, or 0. Nobody asked for it, so it fails in silence. */
async function readStream(audience: Audience, signal: AbortSignal): Promise<number> {
	const silence = new AbortController();
	const watch = () => setTimeout(() => silence.abort(), SILENCE_MS);
	let [status, watchdog, text] = [0, watch(), ''];
	try {
		const lastId = audience.lastId();
		const response = await fetch(
			lastId ? '/api/events' : `/api/events?back_ms=${Math.ceil(performance.now())}`,
			{
				headers: { [PAGE_HEADER]: location.pathname, ...(lastId && { 'last-event-id': lastId }) },
				// A browser makes requests for one address take turns at its cache.
				cache: 'no-store',
				signal: AbortSignal.any([signal, silence.signal])
			}
		);
		status = response.status;
		const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
		for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
			clearTimeout(watchdog);
			watchdog = watch();
			const frames = (text + read.value).split('\n\n');
			text = frames.pop() ?? '';
			const news = newsIn(frames);
			if (news) audience.hear(news);
		}
	} catch {
		// The next connection resumes from the last id.
	}
	clearTimeout(watchdog);
	return status;
}

function newsIn(frames: string[]): News | undefined {
	const lines = frames.flatMap((frame) => frame.split('\n'));
	const valuesOf = (field: string): string[] =>
		lines.filter((line) => line.startsWith(field)).map((line) => line.slice(field.length));
	const lastId = valuesOf('id: ').at(-1);
	const events = valuesOf('data: ').map((data): OperationEvent => JSON.parse(data));
	const operationIds = events.map(({ id }) => id);
	const decisionIds = events.flatMap(({ id, kind }) => (kind?.endsWith('_proposal') ? id : []));
	return lastId ? { lastId, operationIds, decisionIds } : undefined;
}
