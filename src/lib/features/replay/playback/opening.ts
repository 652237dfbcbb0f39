import type { ActivitySpan } from '$lib/contract/replay-activity';
import type { RemoteEngine } from '../engine/remote';
import { clamp, DAY, type Period } from '../time';
import type { Connection } from './connection.svelte';
import { hasEnough, recentStart, stretchesBack } from './windows';

export interface Opening {
	/** What the source allows. It ends at the moment of opening. */
	range: Period;
	window: Period;
	spans: ActivitySpan[];
	/** Where the playhead starts. */
	at: number;
}

async function latestActivity(
	connection: Connection,
	engine: RemoteEngine,
	range: Period,
	signal: AbortSignal
): Promise<ActivitySpan[]> {
	if (connection.knowsActivity) {
		// Over years, a span can be days wide. An operation's time is exact.
		const { operations } = await connection.activity(range, signal);
		return operations.map(({ first, last }) => ({ first, last, moments: 1, weight: 1 }));
	}
	const spans: ActivitySpan[] = [];
	for (const stretch of stretchesBack(range)) {
		spans.unshift(
			...(await engine.call('survey', await connection.events(stretch, signal), stretch))
		);
		if (hasEnough(spans) || (spans.length > 0 && range.to - stretch.from > DAY)) break;
	}
	return spans;
}

/** Fits the wanted window into the allowed range. With no start, it holds the latest changes. */
export async function openWindow(
	connection: Connection,
	engine: RemoteEngine,
	wanted: Partial<Period> & { at?: number },
	signal: AbortSignal
): Promise<Opening> {
	const [allowed] = await Promise.all([connection.range(signal), connection.openSession(signal)]);
	// Each request for events reaches one millisecond further.
	const range = { from: allowed.from, to: Math.max(allowed.from, allowed.to - 1) };
	const to = clamp(wanted.to ?? range.to, range);
	const before = { from: range.from, to };
	const found =
		wanted.from === undefined ? await latestActivity(connection, engine, before, signal) : [];
	const from = wanted.from ?? Math.min(recentStart(found, before), (wanted.at ?? to) - 1);
	const window = { from: clamp(from, before), to };
	const spans = connection.knowsActivity
		? (await connection.activity(window, signal)).spans
		: found.filter(({ first }) => first >= window.from);
	// A young library's window starts before its first tag, where there is nothing to see.
	const opensAtEnd = connection.knowsActivity && wanted.from === undefined;
	const at = clamp(wanted.at ?? (opensAtEnd ? window.to : window.from), window);
	return { range, window, spans, at };
}
